using System;
using System.Diagnostics;
using System.Threading;
using nanoFramework.Runtime.Native;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Links;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The network's thread. It does what <see cref="LinkPolicy"/> says, and tells it how that went.</summary>
internal sealed class Uplink
{
    private const int PassMs = 200;

    private readonly Door _door;
    private readonly TerminalConfiguration _configuration;
    private readonly LinkPolicy _policy;
    private readonly DialGuard _guard;
    private BrokerSession? _session;

    public Uplink(Door door, TerminalConfiguration configuration)
    {
        _door = door;
        _configuration = configuration;
        _policy = new LinkPolicy(Door.Entropy(), configuration.ReportUrl.Length > 0, configuration.Networks.Length);
        _guard = new DialGuard(door.Flash);
        if (_guard.BeginsWithSpare)
        {
            _policy.BeginWithSpare();
        }
    }

    public void Run()
    {
        // TLS checks a certificate's dates against this clock, which starts in 1970.
        DateTime enrolled = DateTime.UnixEpoch.AddMinutes(_configuration.EnrolledUnixMinutes);
        if (DateTime.UtcNow < enrolled)
        {
            Rtc.SetSystemTime(enrolled);
        }

        var wifi = new Wifi();
        while (true)
        {
            lock (_door)
            {
                _door.Watchdog.NetworkRan(Door.UptimeMs);
            }

            if ((_session is not null || MayDial()) && KeepJoined(wifi) && !TryBroker()
                && _policy.MayPost(Door.UptimeMs) && MayDial())
            {
                Post();
            }

            Thread.Sleep(PassMs);
        }
    }

    /// <summary>Asked again before each handshake, since staff may have begun during the step before it.</summary>
    private bool MayDial()
    {
        lock (_door)
        {
            long uptimeMs = Door.UptimeMs;
            return _guard.MayDial(uptimeMs) && !_door.Panel.InUse(uptimeMs) && !_door.Panel.IsSelfTesting(uptimeMs);
        }
    }

    /// <summary>The guard writes to flash, so this too waits while a number is being typed.</summary>
    private void DialReturned()
    {
        while (true)
        {
            lock (_door)
            {
                if (!_door.Terminal.HoldsWrites(Door.UptimeMs))
                {
                    break;
                }
            }

            Thread.Sleep(PassMs);
        }

        _guard.Returned();
    }

    private bool KeepJoined(Wifi wifi)
    {
        try
        {
            bool up = wifi.IsUp;
            if (up && !_policy.ShouldLeaveNetwork(Door.UptimeMs))
            {
                return true;
            }

            Drop(offline: true);
            if (!up && !_policy.ShouldJoin(Door.UptimeMs))
            {
                return false;
            }

            if (!up && wifi.TryJoin(_configuration.Networks[_policy.Network]))
            {
                _policy.Joined(Door.UptimeMs);
                return true;
            }

            wifi.Leave();
        }
        catch (Exception problem)
        {
            Debug.WriteLine("Wi-Fi: " + problem.Message);
        }

        _policy.NetworkFailed(Door.UptimeMs);
        return false;
    }

    /// <returns>Whether there is a connection to the broker.</returns>
    private bool TryBroker()
    {
        if (_session is null && !(_policy.ShouldDial(Door.UptimeMs) && MayDial()))
        {
            return false;
        }

        try
        {
            if ((_session is null ? TryDial() : _session.IsConnected) && TryPublish(_session!))
            {
                return true;
            }
        }
        catch (Exception problem)
        {
            Debug.WriteLine("MQTT: " + problem.Message);
        }

        Drop(offline: !_policy.OnHttps);
        _policy.BrokerFailed(Door.UptimeMs);
        return false;
    }

    private bool TryDial()
    {
        _guard.Dialling();
        try
        {
            bool spare = _policy.DialsSpare && _configuration.SpareBrokerHost.Length > 0;
            _session = new BrokerSession(_door, _configuration, spare);
            bool open = _session.TryOpen();
            lock (_door)
            {
                _door.Terminal.ReportSoon();
            }

            return open;
        }
        finally
        {
            DialReturned();
        }
    }

    private bool TryPublish(BrokerSession session)
    {
        if (TakeReport(poll: false, out _) is not { } report)
        {
            return true;
        }

        if (!session.TrySend(report))
        {
            return false;
        }

        _policy.BrokerAcknowledged(Door.UptimeMs);
        Acknowledged();
        return true;
    }

    private void Post()
    {
        if (TakeReport(_policy.ShouldPoll(Door.UptimeMs), out ArtStock stock) is not { } report)
        {
            return;
        }

        bool spare = _policy.PostsToSpare && _configuration.SpareReportUrl.Length > 0;
        string url = spare ? _configuration.SpareReportUrl : _configuration.ReportUrl;
        _guard.Dialling();
        try
        {
            _door.Receive(HttpsPost.Send(_configuration, url, report), isArt: false);
            _policy.Posted(Door.UptimeMs);
            Acknowledged();
            if (MayDial() && _policy.ShouldFetchArt(stock, Door.UptimeMs))
            {
                string artUrl = TerminalConfiguration.ArtUrlBeside(url);
                _door.Receive(HttpsPost.Send(_configuration, artUrl, report), isArt: true);
            }
        }
        catch (Exception problem)
        {
            Debug.WriteLine("HTTPS: " + problem.Message);
            _policy.PostFailed(Door.UptimeMs);
            Drop(offline: true);
        }

        DialReturned();
    }

    private byte[]? TakeReport(bool poll, out ArtStock stock)
    {
        lock (_door)
        {
            if (poll)
            {
                _door.Terminal.ReportSoon();
            }

            stock = _door.Terminal.ArtStock;
            return _door.Terminal.TakeReport(Door.UptimeMs);
        }
    }

    private void Acknowledged()
    {
        lock (_door)
        {
            _door.Terminal.ReportAcknowledged(Door.UptimeMs);
        }
    }

    private void Drop(bool offline)
    {
        _session?.Dispose();
        _session = null;
        if (offline)
        {
            lock (_door)
            {
                _door.Terminal.LinkLost();
            }
        }
    }
}
