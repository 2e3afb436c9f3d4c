using System.Buffers;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Lines;

namespace ShelterNet.Server.Links;

/// <summary>A broker that the city already runs. It decides who may reach which topic, by the rules that <see cref="MosquittoAccess"/> writes.</summary>
/// <param name="Address">mqtt://host:port or mqtts://host:port.</param>
/// <param name="Authority">The only certificate to trust; null for those that the system trusts.</param>
internal sealed record BrokerAccount(Uri Address, string Password, X509Certificate2? Authority = null)
{
    /// <summary>Holds a character that no terminal's id can.</summary>
    public const string UserName = "shelternet.coordinator";

    public bool Tls => Address.Scheme == "mqtts";

    public int Port => Address.Port > 0 ? Address.Port : Tls ? 8883 : 1883;

    public override string ToString() => $"{Address.Scheme}://{Address.Host}:{Port}";
}

/// <summary>
/// The coordinator as a client of another broker. That broker acknowledges a terminal's report before it is stored here;
/// nothing is lost by that for longer than a heartbeat, since every report carries all the totals.
/// </summary>
internal sealed partial class ExternalBroker(BrokerAccount account, ReportInbox inbox, ILogger<ExternalBroker> log) : IBroker
{
    private const int MostInFlight = 64;

    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(10);

    // A broker that is only slow is reported at the first, and given up on at the second.
    private static readonly TimeSpan SlowPing = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LostPing = TimeSpan.FromSeconds(30);

    private readonly Outbox _outbox = new();
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly CancellationTokenSource _stopping = new();
    private Task _staying = Task.CompletedTask;

    public string? Problem { get; private set; } = $"Not yet connected to {account}.";

    public int Connections { get; private set; }

    public Task StartAsync()
    {
        _client.ApplicationMessageReceivedAsync += ReceiveAsync;
        _staying = Task.WhenAll(
            Enumerable.Range(0, MostInFlight).Select(_ => SendAsync()).Append(StayConnectedAsync()));
        return Task.CompletedTask;
    }

    public void Publish(string topic, byte[] message) => _outbox.Put(topic, message);

    public Task DropRevokedAsync() => Task.CompletedTask;

    public async Task StopAsync()
    {
        await _stopping.CancelAsync();
        await _staying;
        await DisconnectAsync();
    }

    public void Dispose()
    {
        _client.Dispose();
        _stopping.Dispose();
    }

    private async Task ReceiveAsync(MqttApplicationMessageReceivedEventArgs received)
    {
        // A retained report would make a terminal that died long ago look alive.
        if (!received.ApplicationMessage.Retain && received.ApplicationMessage.Topic.Split('/') is [_, _, var id, _] && Topics.IsTerminalId(id))
        {
            try
            {
                // Waiting for each write would take one trip to the disk a report.
                _ = await inbox.EnqueueAsync(id, received.ApplicationMessage.Payload.ToArray());
            }
            catch (Exception problem) when (problem is MessageException or TooManyReportsException)
            {
                // The inbox has counted it, and logged why if it could not be read.
            }
        }
    }

    private async Task SendAsync()
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                var (topic, message) = await _outbox.TakeAsync(_stopping.Token);
                using CancellationTokenSource deadline = Deadline(AnswerTimeout);
                await _client.PublishBinaryAsync(
                    topic, message, MqttQualityOfServiceLevel.AtLeastOnce, retain: true, deadline.Token);
            }
            catch (Exception)
            {
                // Sent again on reconnecting, or when the terminal's next report does not name it.
            }
        }
    }

    // A frozen broker keeps its connection open, so only asking it something shows that it is not there.
    private async Task PingAsync()
    {
        using CancellationTokenSource deadline = Deadline(LostPing);
        Task answered = _client.PingAsync(deadline.Token);
        await answered.WaitAsync(SlowPing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!answered.IsCompleted)
        {
            Problem = $"The broker at {account} does not answer.";
            LogAway(Problem);
        }

        await answered;
        if (Problem is not null)
        {
            // What was published meanwhile may have been given up on.
            Problem = null;
            Connections++;
        }
    }

    private async Task DisconnectAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await _client.DisconnectAsync(new MqttClientDisconnectOptions(), deadline.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task StayConnectedAsync()
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        using CancellationTokenRegistration stop = _stopping.Token.Register(timer.Dispose);
        do
        {
            try
            {
                await (_client.IsConnected ? PingAsync() : ConnectAsync());
            }
            catch (Exception problem)
            {
                string cause = $"The broker at {account} cannot be used: {problem.GetBaseException().Message}";
                if (cause != Problem && !_stopping.IsCancellationRequested)
                {
                    LogAway(cause);
                }

                Problem = cause;
                await DisconnectAsync();
            }
        }
        while (await timer.WaitForNextTickAsync());
    }

    private async Task ConnectAsync()
    {
        using CancellationTokenSource deadline = Deadline(AnswerTimeout);
        MqttClientOptions options = new MqttClientOptionsBuilder()
            .WithProtocolVersion(MqttProtocolVersion.V311).WithTcpServer(account.Address.IdnHost, account.Port)
            .WithClientId(BrokerAccount.UserName).WithCredentials(BrokerAccount.UserName, account.Password)
            .WithNoKeepAlive()
            .WithTlsOptions(tls =>
            {
                tls.UseTls(account.Tls).WithTargetHost(account.Address.IdnHost).WithRevocationMode(X509RevocationMode.NoCheck);
                if (account.Authority is not null)
                {
                    tls.WithTrustChain([account.Authority]);
                }
            })
            .Build();
        MqttClientConnectResult connected = await _client.ConnectAsync(options, deadline.Token);
        if (connected.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"it refused the coordinator ({connected.ResultCode}). Has it loaded the files from 'shelternet broker-access'?");
        }

        MqttClientSubscribeResult subscribed = await _client.SubscribeAsync(Topics.AllReports, MqttQualityOfServiceLevel.AtLeastOnce, deadline.Token);
        if (subscribed.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
        {
            throw new IOException($"it will not let the coordinator read {Topics.AllReports}.");
        }

        Problem = null;
        Connections++;
        LogConnected(account);
    }

    private CancellationTokenSource Deadline(TimeSpan after)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(_stopping.Token);
        deadline.CancelAfter(after);
        return deadline;
    }

    [LoggerMessage(LogLevel.Error, "{Cause} Trying again every second.")]
    private partial void LogAway(string cause);

    [LoggerMessage(LogLevel.Information, "Connected to the broker at {Broker}")]
    private partial void LogConnected(BrokerAccount broker);
}
