using System.Net;
using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using ShelterNet.Server.Core;
using ShelterNet.Server.Links;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.Terminals;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Broker;

public sealed class BrokerAccessTests : IAsyncLifetime
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private Running _running = null!;

    // With the clock stopped, an allowance never refills, however slowly the test runs.
    public async ValueTask InitializeAsync() => _running = await Running.StartAsync(settings => settings with { Time = new TwoClocks() }, 50, 50);

    public ValueTask DisposeAsync()
    {
        _client.Dispose();
        return _running.DisposeAsync();
    }

    [Theory]
    [InlineData("A-1", "A-1", "B")]
    [InlineData("B-1", "A-1", "A")]
    [InlineData("C-1", "C-1", "A")]
    [InlineData("hand:1", "hand:1", "A")]
    [InlineData("A-1", "", "A")]
    public async Task Only_a_terminals_own_id_with_its_own_secret_gets_in(string clientId, string userName, string secretOf)
    {
        _running.Operator.Recount("A", 0);

        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, await ConnectAsync(clientId, userName, secretOf));
        Assert.DoesNotContain(_running.Log, line => line.Contains(_running.Enrolled[secretOf].Secret));
    }

    [Theory]
    [InlineData("shelternet/v1/A-1/plan", true)]
    [InlineData("shelternet/v1/B-1/plan", false)]
    [InlineData("shelternet/v1/+/plan", false)]
    [InlineData("shelternet/v1/B-1/report", false)]
    [InlineData("#", false)]
    public async Task A_terminal_may_read_only_what_is_sent_to_it(string filter, bool allowed)
    {
        await ConnectAsync();

        var result = await _client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce);

        Assert.Equal(allowed, result.Items.Single().ResultCode == MqttClientSubscribeResultCode.GrantedQoS1);
    }

    [Theory]
    [InlineData("shelternet/v1/B-1/report", "B-1", "may not")]
    [InlineData("shelternet/v1/B-1/plan", "A-1", "may not")]
    [InlineData("shelternet/v1/A-1/plan", "A-1", "may not")]
    [InlineData("shelternet/v1/A-1/report", "B-1", "names another terminal")]
    [InlineData("shelternet/v1/A-1/report", "A-1\nin x", "line 3: 'in' needs a whole number")]
    public async Task A_message_that_is_not_its_own_valid_report_is_not_acknowledged_changes_nothing_and_is_logged(string topic, string terminal, string logged)
    {
        await ConnectAsync();

        await Assert.ThrowsAnyAsync<Exception>(() => PublishAsync(topic, RawReports.Of(terminal, 1, 9)));

        Assert.Equal((0, 0), (_running.Occupancy("A"), _running.Occupancy("B")));
        Assert.Contains(_running.Log, line => line.Contains(logged));
    }

    [Fact]
    public async Task A_report_is_on_disk_by_the_time_that_it_is_acknowledged_and_secrets_are_not()
    {
        await ConnectAsync();

        await PublishAsync("shelternet/v1/A-1/report", RawReports.Of("A-1", 1, 9));

        using var database = _running.Folder.OpenForReading();
        Assert.Equal(9, database.Number("SELECT max(balance) FROM shelter_states"));
        foreach (var path in Directory.GetFiles(_running.Folder.Root, "*.db*").Where(path => !path.EndsWith("-shm", StringComparison.Ordinal)))
        {
            using var file = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            Assert.DoesNotContain(_running.Enrolled["A"].Secret, await file.ReadToEndAsync(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_report_that_cannot_be_stored_is_not_acknowledged_and_health_says_so()
    {
        await ConnectAsync();
        _running.Host.Coordinator.Use(database => database.Execute(
            "CREATE TRIGGER failing BEFORE INSERT ON series BEGIN SELECT RAISE(ABORT, 'disk gone'); END"));

        await Assert.ThrowsAnyAsync<Exception>(() => PublishAsync("shelternet/v1/A-1/report", RawReports.Of("A-1", 1, 9)));

        using var http = new HttpClient();
        using var health = await http.GetAsync(_running.Host.Urls[0] + "/healthz");
        Assert.Equal((0, HttpStatusCode.ServiceUnavailable), (_running.Occupancy("A"), health.StatusCode));
        Assert.Contains("store", await health.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Revoking_a_terminal_ends_its_connection_and_keeps_it_out(bool fromAnotherProcess)
    {
        await ConnectAsync();

        using var beside = new CoordinatorBeside(_running.Folder);
        (fromAnotherProcess ? beside : (ICoordinator)_running.Host.Coordinator).Change("operator", change =>
        {
            change.Revoke("A-1");
            return true;
        });

        await Wait.Until(() => !_client.IsConnected);
        using var again = new MqttClientFactory().CreateMqttClient();
        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, await ConnectAsync(client: again));
    }

    [Fact]
    public async Task A_report_with_an_unknown_key_that_is_not_ascii_is_stored()
    {
        await ConnectAsync();

        await PublishAsync("shelternet/v1/A-1/report", RawReports.Of("A-1", 1, 9).Replace("\nend", "\n気温 12\nend"));

        Assert.Equal(9, _running.Occupancy("A"));
    }

    [Fact]
    public void Terminals_enrolled_by_a_command_and_by_the_coordinator_in_turn_each_get_an_id_of_their_own()
    {
        using var beside = new CoordinatorBeside(_running.Folder);
        ICoordinator[] turns = [beside, _running.Host.Coordinator, beside, _running.Host.Coordinator];

        var ids = turns.Select(coordinator => new Enrolment(coordinator, "operator").Enrol(new(1)).Id);

        Assert.Equal(["A-2", "A-3", "A-4", "A-5"], ids);
    }

    [Theory]
    [InlineData(new byte[] { 0x10, 0xFF, 0xFF, 0xFF, 0x7F })]
    [InlineData(new byte[] { 0x10, 0xFF, 0xFF, 0xFF, 0xFF })]
    [InlineData(new byte[] { 0x10, 0x80, 0x40 })]
    public async Task A_packet_that_declares_too_great_a_length_is_refused_at_its_header(byte[] header)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, _running.Host.Addresses.BrokerPort);

        await socket.GetStream().WriteAsync(header);

        await Wait.Until(() => _running.Log.Any(line => line.Contains($"longer than {PacketGuard.MostPacketBytes} bytes")));
    }

    [Fact]
    public async Task A_terminal_that_floods_is_cut_off_and_another_is_still_heard()
    {
        await ConnectAsync();
        var sent = 0;

        await Assert.ThrowsAnyAsync<Exception>(async () =>
        {
            for (; sent < 2 * ReportRate.Burst; sent++)
            {
                await PublishAsync("shelternet/v1/A-1/report", RawReports.Of("A-1", 1, 1));
            }
        });

        Assert.Equal(ReportRate.Burst - 1, sent);
        var inbox = _running.Host.Service<ReportInbox>();
        await inbox.StoreAsync("A-1", System.Text.Encoding.UTF8.GetBytes(RawReports.Of("A-1", 2, 1)));
        await Assert.ThrowsAsync<TooManyReportsException>(() => inbox.StoreAsync("A-1", System.Text.Encoding.UTF8.GetBytes(RawReports.Of("A-1", 3, 1))));
        _running.Terminal("B").WalkIn();
        await _running.UntilOccupancy("B", 1);
    }

    private async Task<MqttClientConnectResultCode> ConnectAsync(string clientId = "A-1", string userName = "A-1", string secretOf = "A", IMqttClient? client = null) =>
        (await (client ?? _client).ConnectAsync(new MqttClientOptionsBuilder().WithProtocolVersion(MqttProtocolVersion.V311)
            .WithTcpServer("127.0.0.1", _running.Host.Addresses.BrokerPort).WithClientId(clientId).WithCredentials(userName, _running.Enrolled[secretOf].Secret).Build())).ResultCode;

    private Task<MqttClientPublishResult> PublishAsync(string topic, string text) => _client.PublishStringAsync(topic, text, MqttQualityOfServiceLevel.AtLeastOnce);
}
