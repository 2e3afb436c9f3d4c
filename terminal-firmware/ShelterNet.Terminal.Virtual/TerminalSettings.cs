using ShelterNet.Protocol.Plans;

namespace ShelterNet.Terminal.Virtual;

/// <summary>Who a virtual terminal is, and where its broker listens.</summary>
internal sealed record TerminalSettings(string Id, string Secret, string BrokerHost, int BrokerPort)
{
    public Plan? StandingPlan { get; init; }
}
