using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;
using ShelterNet.Server.Core;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.SignArt;
using ShelterNet.Server.Store;
using ShelterNet.Terminal.Virtual;

namespace ShelterNet.Cli.Tests.Terminals;

/// <summary>A real coordinator, with TLS on both of its ports.</summary>
public sealed class TerminalCommandTests : IAsyncLifetime
{
    private readonly ScratchFolder _scratch = new();
    private CoordinatorHost _host;

    private string Data => _scratch.PathOf("data");

    private string Conf => _scratch.PathOf("terminal.conf");

    public async ValueTask InitializeAsync()
    {
        Shelter[] shelters = [new("A", "北小学校", new GeoPoint(35, 135.7), 10), new("B", "南中学校", new GeoPoint(34.995, 135.7), 400)];
        _host = await CoordinatorHost.StartAsync(new HostSettings(new DataFolder(Data))
        {
            Urls = ["https://127.0.0.1:0"],
            MqttTls = true,
            Prepare = coordinator => new Imports(coordinator, "test").Shelters(shelters),
        });
    }

    public async ValueTask DisposeAsync()
    {
        await _host.DisposeAsync();
        _scratch.Dispose();
    }

    [Fact]
    public async Task An_enrolled_terminal_reports_over_tls_until_it_is_revoked()
    {
        var file = await EnrolAsync("--wifi", "体育館", "--wifi-password", "pass word", "--wifi", "00000JAPAN", "--sign-bearing", "180");
        Assert.Equal((true, 180, 2, 0), (file.Tls, file.SignBearingDegrees, file.Networks.Length, file.Networks[1].PasswordUtf8.Length));

        var state = await Run.Json("terminal", Conf, "--keys", "iii o");
        Assert.Equal(("mqtt", 2), (state.GetProperty("link").GetString(), Inside()));

        await Run.Json("revoke", "A-1", "--data", Data);
        await Wait.Until(() => _host.Coordinator.City.FindDoor("A-1")!.IsRevoked);
        await using var revoked = Start(TerminalSettings.From(file));
        await revoked.Link.ExchangeAsync();
        Assert.Contains("NotAuthorized", revoked.Link.Problem);
        await revoked.Link.ExchangeAsync();
        Assert.Contains("401", revoked.Link.Problem);
    }

    [Fact]
    public async Task Enrolled_beside_a_stopped_coordinator_it_guides_from_its_standing_plan_and_keeps_its_count_through_a_power_cut()
    {
        await _host.DisposeAsync();
        await Run.Json("enrol", "A", "--data", Data, "--out", Conf);

        var state = await Run.Json("terminal", Conf, "--keys", "r9# p i");

        Assert.Equal((10, "offline", "南中学校"), (state.GetProperty("occupancy").GetInt32(), state.GetProperty("link").GetString(), state.GetProperty("to").GetProperty("name").GetString()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Reports_plans_and_bitmaps_go_by_mqtt_or_by_https_where_the_broker_cannot_be_reached(bool brokerBlocked)
    {
        Needs.That(SignPainter.Default.HasFont, "No Japanese font is installed.");
        using var deaf = new Socket(SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var settings = TerminalSettings.From(await EnrolAsync());
        settings = settings with { Art = null, BrokerPort = brokerBlocked ? ((IPEndPoint)deaf.LocalEndPoint).Port : settings.BrokerPort };
        await using var terminal = new VirtualTerminal(settings, new FileFlash(_scratch.PathOf("flash"), durable: false), TimeProvider.System);

        terminal.WalkIn();

        await Wait.Until(() => Inside() == 1 && terminal.Use((core, _) => core.PlanVersion.IsNewerThan(PlanVersion.None) && !core.ArtStock.Wanted.Contains((int)Phrase.ComeIn)));
        Assert.Equal((brokerBlocked, false), (terminal.Link.OnHttps, terminal.Sign.Offline));
    }

    [Fact]
    public async Task A_server_that_the_pinned_certificate_did_not_sign_is_refused_by_both_roads()
    {
        using var key = ECDsa.Create();
        using var other = new CertificateRequest("CN=Another city", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UnixEpoch, DateTimeOffset.UtcNow.AddDays(1));
        await using var terminal = Start(TerminalSettings.From(await EnrolAsync()) with { Certificate = other.RawData });

        for (var road = 0; road < 2; road++)
        {
            await terminal.Link.ExchangeAsync();
            Assert.Contains("certificate", terminal.Link.Problem);
        }

        Assert.Null(Inside());
    }

    [Fact]
    public async Task Counting_and_the_sign_go_on_while_a_socket_hangs()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        await using var terminal = Start(TerminalSettings.From(await EnrolAsync()) with { BrokerPort = ((IPEndPoint)silent.LocalEndpoint).Port });
        var hanging = terminal.Link.ExchangeAsync();
        using var accepted = await silent.AcceptSocketAsync();

        for (var i = 0; i < 10; i++)
        {
            terminal.WalkIn();
        }

        Assert.Equal((false, Advice.GoTo), (hanging.IsCompleted, terminal.Sign.Instruction.Advice));
    }

    [Theory]
    [InlineData("no shelter with the id 'Z'", "Z")]
    [InlineData("0 to 359", "A", "--sign-bearing", "360")]
    [InlineData("8 to 63 characters", "A", "--wifi", "gym", "--wifi-password", "short")]
    [InlineData("needs a --wifi", "A", "--wifi-password", "long enough")]
    [InlineData("control character", "A", "--wifi", "gym\nsecret x")]
    [InlineData("ASCII letters", "A", "--id", "a/#")]
    public async Task An_enrolment_that_is_refused_leaves_no_file_and_no_terminal(string cause, params string[] args)
    {
        var run = await Run.Of(["enrol", .. args, "--data", Data, "--out", Conf]);

        _host.Coordinator.NoticeOtherWriters();
        Assert.Equal((2, false, 0), (run.Status, File.Exists(Conf), _host.Coordinator.City.Doors.Count()));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task An_existing_file_is_kept_and_its_secret_still_works()
    {
        var first = await EnrolAsync();

        Assert.Contains("already exists", (await Run.Of("enrol", "A", "--id", first.Id, "--data", Data, "--out", Conf)).Error);
        Assert.Equal("mqtt", (await Run.Json("terminal", Conf, "--keys", "")).GetProperty("link").GetString());
    }

    [Theory]
    [InlineData("shelter 1", "shelter one", "i", "line 4: 'shelter' needs a whole number")]
    [InlineData("certificate MII", "certificate AAA", "i", "its certificate is damaged")]
    [InlineData("end", "end", "iix", "Key 3 is not one")]
    public async Task A_damaged_file_or_an_unknown_key_is_refused_before_anything_is_counted(string text, string with, string keys, string cause)
    {
        await EnrolAsync();
        File.WriteAllText(Conf, File.ReadAllText(Conf).Replace(text, with));

        var run = await Run.Of("terminal", Conf, "--keys", keys);

        Assert.Equal((2, false), (run.Status, Directory.Exists(_scratch.PathOf("A-1.flash"))));
        Assert.Contains(cause, run.Error);
    }

    private async Task<TerminalConfiguration> EnrolAsync(params string[] options)
    {
        await Run.Json(["enrol", "A", "--data", Data, "--out", Conf, .. options]);
        _host.Coordinator.NoticeOtherWriters();
        return TerminalConfiguration.Parse(File.ReadAllBytes(Conf));
    }

    private VirtualTerminal Start(TerminalSettings settings) =>
        new(settings with { Stepped = true }, new FileFlash(_scratch.PathOf("flash"), durable: false), TimeProvider.System);

    private int? Inside() => _host.Coordinator.City.FindDoor("A-1")!.Report?.Totals.Inside;
}
