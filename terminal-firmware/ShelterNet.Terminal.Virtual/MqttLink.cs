using System.Buffers;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using ShelterNet.Protocol;

namespace ShelterNet.Terminal.Virtual;

/// <summary>Keeps a virtual terminal connected, hands it its plans and sends its reports. Counting never waits on this.</summary>
internal sealed class MqttLink : IAsyncDisposable
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(20);

    private readonly TerminalSettings _settings;
    private readonly VirtualTerminal _terminal;
    private readonly SemaphoreSlim _busy = new(1);
    private readonly CancellationTokenSource _powerOff = new();
    private readonly Task _running;
    private IMqttClient? _client;
    private TimeSpan _retryAfter = TickInterval;
    private long _retryAtTicks;
    private bool _cut;

    public MqttLink(TerminalSettings settings, VirtualTerminal terminal)
    {
        _settings = settings;
        _terminal = terminal;
        _running = Task.Run(RunAsync);
    }

    public bool IsConnected => _client?.IsConnected == true;

    public bool IsCut => _cut;

    /// <summary>Why the link is down or the last plan was refused; null when all is well.</summary>
    public string? Problem { get; private set; }

    /// <summary>Pulls the network cable, or puts it back.</summary>
    public async Task CutAsync(bool cut)
    {
        await _busy.WaitAsync();
        _cut = cut;
        _retryAtTicks = 0;
        if (cut)
        {
            Drop("the network is cut");
        }

        _busy.Release();
    }

    /// <summary>Connects if it is time to, and sends any report that is due. Returns once that is acknowledged or has failed.</summary>
    public async Task ExchangeAsync()
    {
        await _busy.WaitAsync();
        try
        {
            _terminal.Use((core, uptimeMs) => core.Tick(uptimeMs));
            if (_client is { IsConnected: false })
            {
                Drop("the broker closed the connection");
            }

            if (_client is null && !_cut && Environment.TickCount64 >= _retryAtTicks)
            {
                await ConnectAsync();
            }

            if (_client is { } client && _terminal.Use((core, uptimeMs) => core.TakeReport(uptimeMs)) is { } report)
            {
                await SendAsync(client, report);
            }
        }
        catch (Exception problem)
        {
            Drop(problem.Message);
            _retryAtTicks = Environment.TickCount64 + (long)(_retryAfter.TotalMilliseconds * (0.5 + Random.Shared.NextDouble()));
            _retryAfter = TimeSpan.FromTicks(Math.Min(_retryAfter.Ticks * 2, LongestRetry.Ticks));
        }
        finally
        {
            _busy.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _powerOff.CancelAsync();
        await _running;
        await CutAsync(true);
    }

    private async Task RunAsync()
    {
        using var timer = new PeriodicTimer(TickInterval);
        do
        {
            await ExchangeAsync();
        }
        while (!_powerOff.IsCancellationRequested && await timer.WaitForNextTickAsync());
    }

    private async Task ConnectAsync()
    {
        using CancellationTokenSource deadline = Deadline();
        _client = new MqttClientFactory().CreateMqttClient();
        _client.ApplicationMessageReceivedAsync += received =>
        {
            byte[] message = received.ApplicationMessage.Payload.ToArray();
            Problem = _terminal.Use((core, uptimeMs) => core.Receive(message, uptimeMs));
            return Task.CompletedTask;
        };

        // 3.1.1, as on the device.
        MqttClientOptions options = new MqttClientOptionsBuilder()
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithTcpServer(_settings.BrokerHost, _settings.BrokerPort)
            .WithClientId(_settings.Id)
            .WithCredentials(_settings.Id, _settings.Secret)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(60))
            .Build();
        MqttClientConnectResult result = await _client.ConnectAsync(options, deadline.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"the broker refused the connection: {result.ResultCode}");
        }

        await _client.SubscribeAsync(Topics.Plan(_settings.Id), MqttQualityOfServiceLevel.AtLeastOnce, deadline.Token);
        Problem = null;
    }

    private async Task SendAsync(IMqttClient client, byte[] report)
    {
        using CancellationTokenSource deadline = Deadline();
        await client.PublishBinaryAsync(Topics.Report(_settings.Id), report, MqttQualityOfServiceLevel.AtLeastOnce, retain: false, deadline.Token);
        _terminal.Use((core, uptimeMs) => core.ReportAcknowledged(uptimeMs));
        _retryAfter = TickInterval;
    }

    private CancellationTokenSource Deadline()
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(_powerOff.Token);
        deadline.CancelAfter(AnswerTimeout);
        return deadline;
    }

    private void Drop(string why)
    {
        _client?.Dispose();
        _client = null;
        Problem = why;
        _terminal.Use((core, _) => core.LinkLost());
    }
}
