using System.Text.Json;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Server.Core;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.Store;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Cli.Tests.Terminals;

/// <summary>Enrolling a whole city, and checking on its terminals, beside a real coordinator.</summary>
public sealed class FleetCommandTests : IAsyncLifetime
{
    private static readonly Shelter[] Shelters =
    [
        new("A", "北小学校", new GeoPoint(35, 135.7), 10),
        new("a", "<b>南</b>中学校 & 公民館", new GeoPoint(34.995, 135.7), 400),
        new("../東/1", "東会館", null, null),
    ];

    private readonly ScratchFolder _scratch = new();
    private CoordinatorHost _host;

    private string Data => _scratch.PathOf("data");

    private string Conf => _scratch.PathOf("terminal.conf");

    public async ValueTask InitializeAsync() => _host = await StartAsync();

    public async ValueTask DisposeAsync()
    {
        await _host.DisposeAsync();
        _scratch.Dispose();
    }

    [Fact]
    public async Task Every_shelter_that_lacks_a_terminal_gets_a_file_that_works_and_a_label()
    {
        await Run.Json("enrol", "A", "--data", Data, "--out", Conf);
        await Run.Json("enrol", "a", "--data", Data, "--out", _scratch.PathOf("lost.conf"));
        await Run.Json("revoke", "a-1", "--data", Data);

        var made = await EnrolAll("fleet", "--wifi", "00000JAPAN");

        Assert.Equal(["a-2", "s3-1"], Values(made, "terminal"));
        await Wait.Until(() => _host.Coordinator.City.FindDoor("s3-1") is not null);
        foreach (var file in Values(made, "file"))
        {
            Assert.StartsWith(_scratch.PathOf("fleet"), file);
            Assert.Equal("00000JAPAN"u8, TerminalConfiguration.Parse(File.ReadAllBytes(file)).Networks[0].NameUtf8);
            Assert.Equal("mqtt", (await Run.Json("terminal", file, "--keys", "i")).GetProperty("link").GetString());
        }

        var labels = File.ReadAllText(made.GetProperty("labels").GetString());
        Assert.Equal(2, labels.Split("<article>").Length - 1);
        Assert.Contains("<h2>&lt;b&gt;南&lt;/b&gt;中学校 &amp; 公民館</h2>", labels);
        Assert.DoesNotContain(SecretIn(Values(made, "file")[0]), labels);
        Assert.Empty(Values(await EnrolAll("again"), "terminal"));
    }

    [Fact]
    public async Task Lost_files_are_made_again_only_for_terminals_that_have_never_reported()
    {
        var first = Values(await EnrolAll("first"), "file");
        await Wait.Until(() => _host.Coordinator.City.FindDoor("A-1") is not null);
        await Run.Json("terminal", first[0], "--keys", "i");

        var second = await EnrolAll("second", "--reissue-unheard");

        Assert.Equal(["a-1", "s3-1"], Values(second, "terminal"));
        bool Works(string id, string file) =>
            TerminalSecret.Matches(SecretIn(file), _host.Coordinator.City.FindDoor(id).Credentials);
        await Wait.Until(() => Works("a-1", Values(second, "file")[0]));
        Assert.Equal((true, false), (Works("A-1", first[0]), Works("a-1", first[1])));
    }

    [Fact]
    public async Task Shelters_whose_files_could_not_be_written_are_left_for_the_next_try()
    {
        var kept = new List<string>();
        var enrolment = new Enrolment(_host.Coordinator, "test");

        Assert.Throws<IOException>(() => enrolment.EnrolAll(_host.Coordinator.City.Addresses, false, terminal =>
            kept.Add(kept.Count == 0 ? terminal.Id : throw new IOException("The disk is full."))));

        Assert.Equal(["A-1"], kept);
        Assert.Equal(["a-2", "s3-2"], Values(await EnrolAll("fleet"), "terminal"));
    }

    [Theory]
    [InlineData("Name a SHELTER")]
    [InlineData("--all takes no", "--all", "A")]
    [InlineData("--all takes no", "--all", "--sign-bearing", "90")]
    [InlineData("needs --all", "A", "--reissue-unheard")]
    [InlineData("already holds something", "--all")]
    [InlineData("with no port", "A", "--spare", "192.0.2.7:8883")]
    [InlineData("with no port", "--all", "--spare", "予備")]
    public async Task What_cannot_be_done_is_refused_and_enrols_nothing(string cause, params string[] args)
    {
        var run = await Run.Of(["enrol", .. args, "--data", Data, "--out", args.Contains("--all") ? Data : Conf]);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.Empty(Values(await Run.Json("terminals", "--data", Data), "terminal"));
    }

    [Theory]
    [InlineData("mqtt")]
    [InlineData("https")]
    public async Task The_second_name_is_the_spare_and_a_terminal_finds_the_coordinator_by_it(string link)
    {
        await Run.Json("enrol", "A", "--data", Data, "--out", Conf);
        await Wait.Until(() => _host.Coordinator.City.FindDoor("A-1") is not null);
        var file = TerminalConfiguration.Parse(File.ReadAllBytes(Conf));
        Assert.Equal(("127.0.0.1", "localhost"), (file.BrokerHost, file.SpareBrokerHost));
        var dead = Child.FreePort();
        (file.BrokerPort, file.ReportUrl) = (dead, $"https://127.0.0.1:{dead}/api/terminal/report");
        file.SpareBrokerPort = link == "mqtt" ? file.SpareBrokerPort : dead;
        File.WriteAllBytes(Conf, file.Encode());

        await using var terminal = new Terminal.Virtual.VirtualTerminal(
            Terminal.Virtual.TerminalSettings.From(file),
            new Terminal.Virtual.FileFlash(_scratch.PathOf("flash"), durable: false),
            TimeProvider.System);

        await Wait.Until(() => !terminal.Sign.Offline && terminal.Link.OnHttps == (link == "https"));
    }

    [Fact]
    public async Task A_spare_elsewhere_is_refused_where_the_secret_would_reach_it_unencrypted()
    {
        await _host.DisposeAsync();
        _host = await StartAsync(tls: false);

        var run = await Run.Of("enrol", "A", "--data", Data, "--out", Conf, "--spare", "192.0.2.7");

        Assert.Equal(2, run.Status);
        Assert.Contains("unencrypted", run.Error);
    }

    [Fact]
    public async Task Waiting_for_a_terminal_succeeds_only_on_a_report_that_comes_after_the_wait_began()
    {
        await Run.Json("enrol", "A", "--data", Data, "--out", Conf);
        await Wait.Until(() => _host.Coordinator.City.FindDoor("A-1") is not null);
        await Run.Json("terminal", Conf, "--keys", "i");

        var unheard = await Run.Of("terminals", "--wait", "A-1", "--seconds", "1", "--data", Data);
        var waiting = Run.Json("terminals", "--wait", "A-1", "--data", Data);
        await Run.Json("terminal", Conf, "--keys", "i");

        Assert.Equal(1, unheard.Status);
        Assert.Contains("keep its file", unheard.Error);
        var heard = await waiting;
        var readiness = heard.GetProperty("terminals").EnumerateArray().Single().GetProperty("readiness");
        Assert.EndsWith("-virtual", readiness.GetProperty("firmware").GetString());
        Assert.Equal(2, heard.GetProperty("shelters_without_terminal").GetArrayLength());
        Assert.Equal(2, (await Run.Of("terminals", "--wait", "A-9", "--data", Data)).Status);
    }

    private static string SecretIn(string file) => TerminalConfiguration.Parse(File.ReadAllBytes(file)).Secret;

    private static string[] Values(JsonElement result, string name) =>
        [.. result.GetProperty("terminals").EnumerateArray().Select(each => each.GetProperty(name).GetString())];

    private Task<JsonElement> EnrolAll(string folder, params string[] more) =>
        Run.Json(["enrol", "--all", "--data", Data, "--out", _scratch.PathOf(folder), .. more]);

    private Task<CoordinatorHost> StartAsync(bool tls = true) => CoordinatorHost.StartAsync(
        new HostSettings(new DataFolder(Data))
        {
            Urls = ["https://127.0.0.1:0"],
            MqttTls = tls,
            Names = ["127.0.0.1", "localhost"],
            Prepare = coordinator => new Imports(coordinator, "test").Shelters(Shelters),
        });
}
