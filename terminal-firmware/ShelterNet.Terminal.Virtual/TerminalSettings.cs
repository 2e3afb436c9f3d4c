using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Virtual;

/// <summary>Who a virtual terminal is, and where its broker listens. See <see cref="TerminalConfiguration"/> for the fields.</summary>
internal sealed record TerminalSettings(string Id, string Secret, string BrokerHost, int BrokerPort)
{
    public Plan? StandingPlan { get; init; }

    /// <summary>The terminal connects and reports only inside <see cref="MqttLink.ExchangeAsync"/>, and never backs off, so a drill repeats exactly.</summary>
    public bool Stepped { get; init; }

    /// <summary>The network cable is out at power on.</summary>
    public bool StartsCut { get; init; }

    public bool Tls { get; init; }

    public byte[] Certificate { get; init; } = [];

    public Uri? ReportUrl { get; init; }

    public (string Host, int Port)? SpareBroker { get; init; }

    public Uri? SpareReportUrl { get; init; }

    public int ShelterNumber { get; init; }

    public int SignBearingDegrees { get; init; } = Place.UnknownBearing;

    public Art? Art { get; init; }

    /// <exception cref="UriFormatException">The report's address is not one.</exception>
    public static TerminalSettings From(TerminalConfiguration file) => new(file.Id, file.Secret, file.BrokerHost, file.BrokerPort)
    {
        StandingPlan = file.StandingPlan,
        Tls = file.Tls,
        Certificate = file.Certificate,
        ReportUrl = file.ReportUrl.Length == 0 ? null : new Uri(file.ReportUrl),
        SpareBroker = file.SpareBrokerHost.Length == 0 ? null : (file.SpareBrokerHost, file.SpareBrokerPort),
        SpareReportUrl = file.SpareReportUrl.Length == 0 ? null : new Uri(file.SpareReportUrl),
        ShelterNumber = file.ShelterNumber,
        SignBearingDegrees = file.SignBearingDegrees,
        Art = file.Art,
    };
}
