using System.Buffers;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using ShelterNet.Protocol;
using ShelterNet.Terminal.Links;

namespace ShelterNet.Terminal.Virtual;

/// <summary>
/// Keeps a virtual terminal connected, hands it its plans and sends its reports, by HTTPS while the broker cannot be reached.
/// Counting never waits on this. Its waits are in real time, whatever the terminal's clock.
/// </summary>
internal sealed class MqttLink : IAsyncDisposable
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(10);

    private readonly TerminalSettings _settings;
    private readonly VirtualTerminal _terminal;
    private readonly LinkPolicy _policy;
    private readonly HttpsPost? _https;
    private readonly HttpsPost? _spareHttps;
    private readonly SemaphoreSlim _busy = new(1);
    private readonly CancellationTokenSource _powerOff = new();
    private readonly Task _running;
    private IMqttClient? _client;
    private bool _cut;

    public MqttLink(TerminalSettings settings, VirtualTerminal terminal)
    {
        _settings = settings;
        _terminal = terminal;
        _cut = settings.StartsCut;
        _https = settings.ReportUrl is { } url ? new HttpsPost(settings, url) : null;
        _spareHttps = settings.SpareReportUrl is { } spare ? new HttpsPost(settings, spare) : null;
        _policy = new LinkPolicy(Random.Shared.Next(), _https is not null, networks: 0);
        _running = settings.Stepped ? Task.CompletedTask : Task.Run(RunAsync);
    }

    public bool IsConnected => _client?.IsConnected == true;

    /// <summary>Reports are getting through by HTTPS.</summary>
    public bool OnHttps => _policy.OnHttps;

    public bool IsCut => _cut;

    /// <summary>Why the link is down or the last plan was refused; null when all is well.</summary>
    public string? Problem { get; private set; }

    private static long NowMs => Environment.TickCount64;

    /// <summary>Pulls the network cable, or puts it back.</summary>
    public async Task CutAsync(bool cut)
    {
        await _busy.WaitAsync();
        _cut = cut;
        _policy.RetryNow();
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
            _terminal.Tick();
            if (!_cut && !await TryBrokerAsync() && _https is not null && _policy.MayPost(NowMs))
            {
                await PostAsync(_policy.PostsToSpare ? _spareHttps ?? _https : _https);
            }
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
        _https?.Dispose();
        _spareHttps?.Dispose();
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

    /// <returns>Whether there is a connection to the broker.</returns>
    private async Task<bool> TryBrokerAsync()
    {
        try
        {
            if (_client is { IsConnected: false })
            {
                Drop("the broker closed the connection");
                _policy.BrokerFailed(NowMs);
            }

            if (_client is null && (_settings.Stepped || _policy.ShouldDial(NowMs)))
            {
                await ConnectAsync();
            }

            if (_client is { } client && _terminal.Use((core, uptimeMs) => core.TakeReport(uptimeMs)) is { } report)
            {
                using CancellationTokenSource deadline = Deadline();
                await client.PublishBinaryAsync(Topics.Report(_settings.Id), report, MqttQualityOfServiceLevel.AtLeastOnce, retain: false, deadline.Token);
                _terminal.Use((core, uptimeMs) => core.ReportAcknowledged(uptimeMs));
                _policy.BrokerAcknowledged(NowMs);
            }
        }
        catch (Exception problem)
        {
            Drop(problem.GetBaseException().Message);
            _policy.BrokerFailed(NowMs);
        }

        return _client is not null;
    }

    private async Task ConnectAsync()
    {
        using CancellationTokenSource deadline = Deadline();
        _client = new MqttClientFactory().CreateMqttClient();
        _client.ApplicationMessageReceivedAsync += received =>
        {
            Receive(received.ApplicationMessage.Payload.ToArray(), isArt: received.ApplicationMessage.Topic == Topics.Art(_settings.Id));
            return Task.CompletedTask;
        };

        (string Host, int Port) usual = (_settings.BrokerHost, _settings.BrokerPort);
        (string host, int port) = _policy.DialsSpare ? _settings.SpareBroker ?? usual : usual;

        // 3.1.1, as on the device.
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithTcpServer(host, port)
            .WithClientId(_settings.Id)
            .WithCredentials(_settings.Id, _settings.Secret)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(60));
        if (_settings.Tls)
        {
            options.WithTlsOptions(tls => tls.UseTls().WithTargetHost(host)
                .WithTrustChain(PinnedCertificate.Roots(_settings.Certificate)));
        }

        MqttClientConnectResult result = await _client.ConnectAsync(options.Build(), deadline.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"the broker refused the connection: {result.ResultCode}");
        }

        Problem = null;
        MqttClientSubscribeOptions topics = new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter(Topics.Plan(_settings.Id), MqttQualityOfServiceLevel.AtLeastOnce)
            .WithTopicFilter(Topics.Art(_settings.Id), MqttQualityOfServiceLevel.AtMostOnce)
            .Build();
        await _client.SubscribeAsync(topics, deadline.Token);
        _terminal.Use((core, _) => core.ReportSoon());
    }

    private async Task PostAsync(HttpsPost https)
    {
        if (_policy.ShouldPoll(NowMs))
        {
            _terminal.Use((core, _) => core.ReportSoon());
        }

        var (report, stock) = _terminal.Use((core, uptimeMs) => (core.TakeReport(uptimeMs), core.ArtStock));
        if (report is null)
        {
            return;
        }

        try
        {
            using CancellationTokenSource deadline = Deadline();
            byte[]? plan = await https.ReportAsync(report, deadline.Token);
            _terminal.Use((core, uptimeMs) => core.ReportAcknowledged(uptimeMs));
            _policy.Posted(NowMs);
            Problem = null;
            Receive(plan, isArt: false);
            if (_policy.ShouldFetchArt(stock, NowMs))
            {
                Receive(await https.FetchArtAsync(report, deadline.Token), isArt: true);
            }
        }
        catch (Exception problem)
        {
            _policy.PostFailed(NowMs);
            Drop(problem.GetBaseException().Message);
        }
    }

    private void Receive(byte[]? message, bool isArt)
    {
        if (message is not null && isArt)
        {
            // A drill's reports must not depend on when bitmaps happen to come.
            if (_terminal.Use((core, _) => core.ReceiveArt(message)) && !_settings.Stepped)
            {
                _terminal.Use((core, _) => core.ReportSoon());
            }
        }
        else if (message is not null)
        {
            Problem = _terminal.Use((core, uptimeMs) => core.Receive(message, uptimeMs));
        }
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
        if (!OnHttps)
        {
            Problem = why;
            _terminal.Use((core, _) => core.LinkLost());
        }
    }
}
