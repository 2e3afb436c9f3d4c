using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Links;

/// <summary>
/// When to join Wi-Fi, when to dial the broker, and when to report by HTTPS instead. MQTT is always preferred,
/// since only it brings a plan unasked. One thread uses this, and tells it how each try ended.
/// </summary>
public sealed class LinkPolicy
{
    private const int BrokerFailuresBeforeHttps = 2;
    private const int LongestWaitMs = 20_000;

    // A dial holds up the reports that are getting through by HTTPS.
    private const int LongestBrokerWaitOnHttpsMs = 120_000;

    // By HTTPS a plan comes only in answer to a report, so reports go more often than the heartbeat.
    private const int PollMs = 15_000;

    // Each post is a TLS handshake, which holds up the whole board.
    private const int PostGapMs = 5000;
    private const int ArtAgainAfterMs = 60_000;
    private const int NetworkTrialMs = 120_000;

    private readonly Backoff _wifi;
    private readonly Backoff _broker;
    private readonly Backoff _https;
    private readonly bool _hasHttps;
    private readonly int _networks;
    private long _postedAtMs;
    private ArtStock? _artAskedFor;
    private long _artAskedAtMs;
    private long _networkTrustedUntilMs;

    // An address that has just worked gets a second try before the other has its turn.
    private bool _brokerAnswered;

    /// <param name="entropy">Differs between terminals.</param>
    public LinkPolicy(int entropy, bool hasHttps, int networks)
    {
        _wifi = new Backoff(entropy);
        _broker = new Backoff(entropy ^ 0x2AAAAAAA);
        _https = new Backoff(entropy ^ 0x55555555);
        _hasHttps = hasHttps;
        _networks = networks;
    }

    /// <summary>Which of the configuration's Wi-Fi networks to join.</summary>
    public int Network { get; private set; }

    /// <summary>Whether the next dial goes to the spare address, where the configuration has one.</summary>
    public bool DialsSpare { get; private set; }

    /// <summary>The same for the next post.</summary>
    public bool PostsToSpare { get; private set; }

    /// <summary>Reports are getting through by HTTPS.</summary>
    public bool OnHttps { get; private set; }

    public bool ShouldJoin(long uptimeMs) => _networks > 0 && _wifi.IsDue(uptimeMs);

    public void Joined(long uptimeMs)
    {
        _wifi.Reset();
        _networkTrustedUntilMs = uptimeMs + NetworkTrialMs;
    }

    /// <summary>The network could not be joined, or has been left: the next is tried.</summary>
    public void NetworkFailed(long uptimeMs)
    {
        _wifi.Failed(LongestWaitMs, uptimeMs);
        Network = Network + 1 < _networks ? Network + 1 : 0;
    }

    /// <summary>The coordinator has long been out of reach by this network, as when a school's line is down or the station has lost its way.</summary>
    public bool ShouldLeaveNetwork(long uptimeMs) => uptimeMs >= _networkTrustedUntilMs;

    public bool ShouldDial(long uptimeMs) => _broker.IsDue(uptimeMs);

    /// <summary>A dial failed, or a connection was lost.</summary>
    public void BrokerFailed(long uptimeMs)
    {
        _broker.Failed(OnHttps ? LongestBrokerWaitOnHttpsMs : LongestWaitMs, uptimeMs);
        DialsSpare = _brokerAnswered ? DialsSpare : !DialsSpare;
        _brokerAnswered = false;
    }

    /// <summary>Only an acknowledged report counts as success, so a broker that accepts and then drops is still backed off from.</summary>
    public void BrokerAcknowledged(long uptimeMs)
    {
        _broker.Reset();
        _brokerAnswered = true;
        OnHttps = false;
        _networkTrustedUntilMs = uptimeMs + NetworkTrialMs;
    }

    /// <summary>With no connection to the broker: whether a report that is due goes by HTTPS.</summary>
    public bool MayPost(long uptimeMs) =>
        _hasHttps && _broker.Failures >= BrokerFailuresBeforeHttps && (OnHttps ? uptimeMs - _postedAtMs >= PostGapMs : _https.IsDue(uptimeMs));

    /// <summary>Whether to post a report though none is due, to fetch the newest plan.</summary>
    public bool ShouldPoll(long uptimeMs) => !OnHttps || uptimeMs - _postedAtMs >= PollMs;

    public void Posted(long uptimeMs)
    {
        _https.Reset();
        OnHttps = true;
        _postedAtMs = uptimeMs;
        _networkTrustedUntilMs = uptimeMs + NetworkTrialMs;
    }

    /// <summary>After a post: whether to make a second for bitmaps. A coordinator that had none to give is asked only now and then.</summary>
    public bool ShouldFetchArt(ArtStock stock, long uptimeMs)
    {
        if (stock.Wanted.Length == 0 || (stock == _artAskedFor && uptimeMs - _artAskedAtMs < ArtAgainAfterMs))
        {
            return false;
        }

        _artAskedFor = stock;
        _artAskedAtMs = uptimeMs;
        return true;
    }

    public void PostFailed(long uptimeMs)
    {
        _https.Failed(LongestWaitMs, uptimeMs);
        PostsToSpare = OnHttps ? PostsToSpare : !PostsToSpare;
        OnHttps = false;
    }

    /// <summary>The network is known to be back, so nothing waits.</summary>
    public void RetryNow()
    {
        _broker.Reset();
        _https.Reset();
        OnHttps = false;
    }

    internal void BeginWithSpare() => DialsSpare = PostsToSpare = true;
}
