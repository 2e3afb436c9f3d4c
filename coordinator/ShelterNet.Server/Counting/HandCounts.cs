using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Counting;

/// <summary>
/// Staff who count on a phone are a door like any other, whose reports are written here.
/// So they get blocks, and hold seats, by the same rules as a terminal.
/// </summary>
internal static class HandCounts
{
    /// <summary>Someone has vouched for the count just now, having first changed it by <paramref name="change"/>.</summary>
    public static void Report(City city, ShelterRecord shelter, Action<Totals>? change = null)
    {
        Door door = city.DoorOf(Door.HandIdOf(shelter), shelter);
        Totals totals = door.Report?.Totals.Copy() ?? new Totals();
        change?.Invoke(totals);
        var report = new Report { Terminal = "hand", Series = 1, Boot = 1, Sequence = (door.Report?.Sequence ?? 0) + 1, Totals = totals };
        Show(report, door.Plan);
        ReportIntake.Accept(city, door, report);
    }

    /// <summary>A hand door's plan is in force as soon as it is made, without making its count look any fresher.</summary>
    public static void Show(Report report, Plan? plan)
    {
        report.PlanVersion = plan?.Version ?? PlanVersion.None;
        report.Blocks = plan?.Blocks ?? [];
        report.Sign = plan?.InstructionFor(report.Totals, 1) ?? Instruction.ComeIn;
    }
}
