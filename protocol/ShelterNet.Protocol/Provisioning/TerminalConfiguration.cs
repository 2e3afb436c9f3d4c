using System;
using System.Collections;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Signs;

namespace ShelterNet.Protocol.Provisioning;

/// <summary>The file that enrolment writes and a terminal reads at power on: its settings, then its standing plan.</summary>
public sealed class TerminalConfiguration
{
    /// <summary>What the file is called in a terminal's flash.</summary>
    public const string FileName = "terminal.conf";

    public const int MostNetworks = 4;
    public const int MostBytes = 10 * Limits.MessageBytes;

    private const string Kind = "terminal";
    private const int TextBytes = 255;

    // Null while only its text has been read.
    private byte[]? _certificate = new byte[0];

    public string Id { get; set; } = "";

    /// <summary>Printable ASCII.</summary>
    public string Secret { get; set; } = "";

    public int ShelterNumber { get; set; }

    public string BrokerHost { get; set; } = "";

    public int BrokerPort { get; set; }

    /// <summary>Whether the broker is reached over TLS, which needs <see cref="Certificate"/>.</summary>
    public bool Tls { get; set; }

    /// <summary>The whole address to post reports to where the broker cannot be reached, or "" for none.</summary>
    public string ReportUrl { get; set; } = "";

    /// <summary>Where the same report fetches the bitmaps that it lacks: "art", beside <see cref="ReportUrl"/>.</summary>
    public string ArtUrl => ArtUrlBeside(ReportUrl);

    /// <summary>Another way to the same broker, tried in turn with <see cref="BrokerHost"/>, or "" for none.</summary>
    public string SpareBrokerHost { get; set; } = "";

    public int SpareBrokerPort { get; set; }

    /// <summary>Tried in turn with <see cref="ReportUrl"/>, or "" for none.</summary>
    public string SpareReportUrl { get; set; } = "";

    /// <summary>In DER, the one certificate that the terminal trusts: the coordinator's own, or the one that signed it.</summary>
    public byte[] Certificate
    {
        get => _certificate ??= Base64Text.Decode(CertificateBase64) ?? new byte[0];
        set => _certificate = value;
    }

    /// <summary>
    /// Minutes from 1970 (UTC) to enrolment. TLS checks a certificate's dates and a terminal wakes with no date,
    /// so it takes this one. Nothing else reads it.
    /// </summary>
    public int EnrolledUnixMinutes { get; set; }

    /// <summary>Tried in turn.</summary>
    public WifiNetwork[] Networks { get; set; } = new WifiNetwork[0];

    /// <summary>The way the sign's face points, clockwise from north, or <see cref="Place.UnknownBearing"/>.</summary>
    public int SignBearingDegrees { get; set; } = Place.UnknownBearing;

    public Plan? StandingPlan { get; set; }

    /// <summary>The sayings and the standing plan's names, so that a terminal that never reaches the coordinator shows Japanese.</summary>
    public Art Art { get; set; } = new();

    /// <summary>As it stands in a file that was read lazily. A board decodes it natively.</summary>
    internal byte[] CertificateBase64 { get; private set; } = new byte[0];

    /// <exception cref="MessageException">The bytes are not a whole configuration.</exception>
    public static TerminalConfiguration Parse(byte[] bytes) => Parse(bytes, lazily: false);

    /// <exception cref="MessageException">A terminal would refuse the file.</exception>
    public byte[] Encode()
    {
        var writer = new LineWriter(Kind);
        writer.Line("terminal").Text(Id).Line("secret").Text(Secret).Line("shelter").Number(ShelterNumber);
        writer.Line("broker").Word(Tls ? "tls" : "plain").Number(BrokerPort).Text(BrokerHost);
        writer.Line("report-url").Text(ReportUrl).Line("enrolled").Number(EnrolledUnixMinutes);
        if (SpareBrokerHost.Length > 0)
        {
            writer.Line("spare-broker").Number(SpareBrokerPort).Text(SpareBrokerHost);
        }

        if (SpareReportUrl.Length > 0)
        {
            writer.Line("spare-report-url").Text(SpareReportUrl);
        }

        writer.Line("certificate").Base64(Certificate);
        foreach (WifiNetwork network in Networks)
        {
            writer.Line("wifi").Rest(network.NameUtf8);
            writer.Line("wifi-password").Rest(network.PasswordUtf8);
        }

        writer.Line("sign-bearing").Number(SignBearingDegrees);
        Art.Write(writer);
        if (StandingPlan is not null)
        {
            writer.Line("standing-plan-follows");
        }

        byte[] settings = writer.End();
        byte[] plan = StandingPlan?.Encode() ?? new byte[0];
        byte[] file = new byte[settings.Length + plan.Length];
        Array.Copy(settings, file, settings.Length);
        Array.Copy(plan, 0, file, settings.Length, plan.Length);
        Parse(file);
        return file;
    }

    internal static string ArtUrlBeside(string reportUrl) =>
        reportUrl.Substring(0, reportUrl.LastIndexOf('/') + 1) + "art";

    /// <param name="lazily">Leaves the Base64, which is most of the file, unread until it is needed.</param>
    internal static TerminalConfiguration Parse(byte[] bytes, bool lazily)
    {
        var reader = new LineReader(bytes, Kind, MostBytes);
        var configuration = new TerminalConfiguration();
        var networks = new ArrayList();
        while (reader.NextLine())
        {
            configuration.ReadLine(reader, networks, lazily);
        }

        configuration.Networks = new WifiNetwork[networks.Count];
        networks.CopyTo(configuration.Networks, 0);
        if (configuration.StandingPlan is not null)
        {
            configuration.StandingPlan = Plan.Parse(reader.After());
        }

        string? lack = configuration.Lack();
        return lack is null ? configuration : throw new MessageException(lack);
    }

    private void ReadLine(LineReader reader, ArrayList networks, bool lazily)
    {
        switch (reader.Key)
        {
            case "terminal":
                Id = reader.Text(Topics.MaxTerminalIdLength);
                break;
            case "secret":
                Secret = reader.Text(TextBytes);
                break;
            case "shelter":
                ShelterNumber = reader.ShelterNumber();
                break;
            case "broker":
                Tls = reader.Word() != "plain";
                BrokerPort = reader.Number(1, 65_535);
                BrokerHost = reader.Text(TextBytes);
                break;
            case "report-url":
                ReportUrl = reader.Text(TextBytes);
                break;
            case "spare-broker":
                SpareBrokerPort = reader.Number(1, 65_535);
                SpareBrokerHost = reader.Text(TextBytes);
                break;
            case "spare-report-url":
                SpareReportUrl = reader.Text(TextBytes);
                break;
            case "enrolled":
                EnrolledUnixMinutes = reader.Number(0, int.MaxValue);
                break;
            case "certificate" when lazily:
                CertificateBase64 = reader.Rest((Limits.MessageBytes + 2) / 3 * 4);
                _certificate = null;
                break;
            case "certificate":
                Certificate = reader.Base64(Limits.MessageBytes);
                break;
            case "wifi" when networks.Count == MostNetworks:
                throw reader.Problem("more than " + MostNetworks + " Wi-Fi networks");
            case "wifi":
                networks.Add(new WifiNetwork(reader.Rest(WifiNetwork.NameBytes), new byte[0]));
                break;
            case "wifi-password" when networks.Count > 0:
                byte[] name = ((WifiNetwork)networks[networks.Count - 1]!).NameUtf8;
                networks[networks.Count - 1] = new WifiNetwork(name, reader.Rest(WifiNetwork.PasswordBytes));
                break;
            case "sign-bearing":
                SignBearingDegrees = reader.Number(Place.UnknownBearing, 359);
                break;
            case "standing-plan-follows":
                StandingPlan = new Plan();
                break;
            default:
                Art.ReadLine(reader, checkBitmaps: !lazily);
                break;
        }
    }

    private string? Lack()
    {
        if (!Topics.IsTerminalId(Id) || Secret.Length == 0 || ShelterNumber == 0 || BrokerHost.Length == 0)
        {
            return "a configuration needs 'terminal', 'secret', 'shelter' and 'broker'";
        }

        bool https = ReportUrl.IndexOf("https://") == 0;
        if (!https && ReportUrl.Length > 0 && ReportUrl.IndexOf("http://") != 0)
        {
            return "'report-url' must begin with https:// or http://";
        }

        // A spare must never be a way round TLS.
        string scheme = https ? "https://" : "http://";
        if (SpareReportUrl.Length > 0 && (ReportUrl.Length == 0 || SpareReportUrl.IndexOf(scheme) != 0))
        {
            return "'spare-report-url' needs a 'report-url', and must begin with the same https:// or http://";
        }

        int certificateBytes = _certificate is null ? Base64Text.ByteCount(CertificateBase64) : _certificate.Length;
        return (Tls || https) && certificateBytes <= 0 ? "TLS needs a 'certificate'" : null;
    }
}
