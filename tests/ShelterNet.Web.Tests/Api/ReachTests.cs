using System.Net;
using System.Net.NetworkInformation;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.State;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Web.Tests.Api;

/// <summary>The address that terminals are given, and what is said when it no longer leads here.</summary>
public sealed class ReachTests
{
    private const string Name = "bousai.example";

    private static readonly MachineAddress Wired = Adapter("192.0.2.10", "Ethernet", "Intel(R) I219-V", gateway: true);
    private static readonly MachineAddress Wireless = Adapter(
        "198.51.100.7", "Wi-Fi", "Intel(R) Wi-Fi 6", gateway: false);

    internal static readonly MachineAddress[] Laptop =
    [
        Adapter("169.254.3.4", "Ethernet 2", "USB Ethernet", gateway: false),
        Adapter("203.0.113.1", "vEthernet (Default Switch)", "Hyper-V Virtual Ethernet Adapter", gateway: false),
        Adapter("203.0.113.9", "ローカル エリア接続", "TAP-Windows Adapter V9 for OpenVPN", gateway: true),
        Wireless,
        Wired,
    ];

    [Theory]
    [InlineData("nothing", null)]
    [InlineData("the name is left out", "address")]
    [InlineData("another port", "port")]
    [InlineData("another certificate", "certificate")]
    public async Task The_dashboard_and_the_log_name_a_terminal_that_a_restart_has_cut_off(string change, string? cause)
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10), WithTls);
        (await city.Operator.PostAsync("/api/terminals", new { shelter = 1 })).Ok();

        await city.RestartAsync(settings => change switch
        {
            "the name is left out" => settings with { Names = [] },
            "another port" => settings with { Mqtt = new(IPAddress.Loopback, Child.FreePort()) },
            "another certificate" => settings with { Certificate = [CertificateFor(days: 400)] },
            _ => settings,
        });

        Assert.Equal(cause is null ? [] : [$"cut_off A-1 {cause}"], await ConcernsAsync(city));
        await Wait.Until(
            () => cause is null || city.Log.Any(line => line.Contains("no longer reach") && line.Contains("A-1")));
    }

    [Fact]
    public async Task A_certificate_is_warned_of_before_it_runs_out_and_fails_the_health_check_after()
    {
        await using var city = await TestCity.InEventAsync(
            TestCity.Row(10), settings => WithTls(settings) with { Certificate = [CertificateFor(days: 40)] });
        (await city.Operator.PostAsync("/api/terminals", new { shelter = 1 })).Ok();
        Assert.Empty(await ConcernsAsync(city));

        city.RealClock.Advance(TimeSpan.FromDays(20));
        Assert.StartsWith("certificate_expiring", Assert.Single(await ConcernsAsync(city)));

        city.RealClock.Advance(TimeSpan.FromDays(21));
        Assert.Equal(["failing  certificate", "cut_off A-1 expired"], await ConcernsAsync(city));
        Assert.Equal(503, (await city.Public.GetAsync("/healthz")).Status);
    }

    [Fact]
    public async Task A_real_network_is_offered_first_and_the_operators_choice_goes_into_terminals_and_cards()
    {
        MachineAddress[] machine = Laptop;
        await using var city = await TestCity.InEventAsync(
            TestCity.Row(10), settings => settings with { FindAddresses = () => machine, Stepped = true });
        AddressBook book = OnEveryAddress(city);
        var offered = await city.Operator.ReadAsync("/api/settings/address");
        Assert.Equal(
            [
                "192.0.2.10 network", "198.51.100.7 network", "203.0.113.9 virtual", "203.0.113.1 virtual",
                "169.254.3.4 link_local",
            ],
            offered["choices"].AsArray().Select(choice => $"{choice["host"]} {choice["kind"]}"));
        Assert.Equal(Wired.Address, (string)offered["host"]);

        Assert.Equal(400, (await city.Operator.PutAsync("/api/settings/address", new { host = "192.0.2.99" })).Status);
        (await city.Operator.PutAsync("/api/settings/address", new { host = Wireless.Address })).Ok();

        var file = (string)(await city.Operator.PostAsync("/api/terminals", new { shelter = 1 })).Ok()["file"];
        var cards = (await city.Operator.PostAsync("/api/staff-keys", new { shelters = new[] { 1 } })).Ok();
        Assert.Equal(Wireless.Address, TerminalConfiguration.Parse(Convert.FromBase64String(file)).BrokerHost);
        Assert.StartsWith($"https://{Wireless.Address}:8443/staff", (string)cards[0]["url"]);

        machine = [Wired];
        book.Refresh();
        Assert.Equal(["cut_off A-1 address"], await ConcernsAsync(city));
        Assert.Equal(Wired.Address, city.Host.Addresses.BrokerHost);
    }

    [Fact]
    public async Task A_name_that_the_certificate_no_longer_covers_is_the_cause_on_a_machine_that_listens_everywhere()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10), WithTls);
        (await city.Operator.PostAsync("/api/terminals", new { shelter = 1 })).Ok();
        Addresses given = city.Host.Addresses;
        var unnamed = city.Host.Coordinator.Use(store => Certificates.Make(store, []));

        city.Host.Service<AddressBook>().Open(new Endpoints(
            [], new(null, given.BrokerPort, true), false, new(null, 8443, true), [.. unnamed],
            given.TrustedCertificate));

        Assert.Equal(["cut_off A-1 name"], await ConcernsAsync(city));
    }

    /// <summary>Tells the coordinator that it listens on every address, while it really listens on loopback.</summary>
    internal static AddressBook OnEveryAddress(TestCity city)
    {
        var book = city.Host.Service<AddressBook>();
        book.Open(new Endpoints([], new(null, 8883, true), false, new(null, 8443, true), [], [1, 2, 3]));
        return book;
    }

    private static MachineAddress Adapter(string address, string name, string description, bool gateway) =>
        MachineAddress.Of(address, name, description, NetworkInterfaceType.Ethernet, gateway);

    private static HostSettings WithTls(HostSettings settings) =>
        settings with { MqttTls = true, Names = [Name], Mqtt = new(IPAddress.Loopback, Child.FreePort()) };

    private static X509Certificate2 CertificateFor(int days)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return new CertificateRequest($"CN={Name}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(days));
    }

    private static async Task<string[]> ConcernsAsync(TestCity city) =>
    [
        .. (await city.Operator.ReadAsync("/api/overview"))["attention"].AsArray()
            .Where(concern => (string)concern["kind"] != "not_counted")
            .Select(concern => $"{concern["kind"]} {concern["terminal"]} {concern["detail"]}"),
    ];
}
