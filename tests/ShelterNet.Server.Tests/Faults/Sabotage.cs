using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Faults;

/// <summary>Puts one classic bug into the coordinator from outside, to show that the checkers would catch it.</summary>
internal sealed class Sabotage(string? bug = null)
{
    public const string CountsRepeats = "counts a repeated report again";
    public const string ForgetsOldPlans = "forgets the plans that a terminal may still be following";
    public const string NeverResends = "never sends a plan again";
    public const string OmitsNames = "leaves names out of plans";

    private readonly HashSet<(string, int, int)> _sent = [];

    public void BeforeReports(Office office) => office.Coordinator.Read(city =>
    {
        foreach (var series in city.Doors.Values.SelectMany(door => door.Series.Values).Where(_ => bug == CountsRepeats && city.Now.Ms % 70_000 == 0))
        {
            series.Report.Totals = new Totals();
        }

        return 0;
    });

    public void BeforePlanning(Office office) => office.Coordinator.Read(city =>
    {
        foreach (var series in city.Doors.Values.SelectMany(door => door.Series.Values).Where(_ => bug == ForgetsOldPlans))
        {
            series.Unconfirmed.Clear();
            series.Report.Blocks = [];
        }

        return 0;
    });

    public byte[]? OnSending(string terminal, byte[] message)
    {
        if (bug is not (NeverResends or OmitsNames))
        {
            return message;
        }

        var plan = Plan.Parse(message);
        plan.Places = bug == OmitsNames ? [] : plan.Places;
        return bug == OmitsNames || _sent.Add((terminal, plan.Version.Epoch, plan.Version.Number)) ? plan.Encode() : null;
    }
}
