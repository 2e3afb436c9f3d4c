using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.Rules.Signs;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Web.Signs;

/// <summary>What is left of one block of a shelter's plan.</summary>
/// <param name="To">Null for "come in".</param>
/// <param name="People">Null where there is no end to it.</param>
internal sealed record PlanLine(Destination? To, int? People, bool Reserved)
{
    private const int Endless = Protocol.Limits.Count / 2;

    /// <summary>In arrival order, for the door that most people use.</summary>
    public static PlanLine[] Of(ShelterRecord shelter, City city, CityOutlook outlook) =>
    [
        .. from line in Remaining(shelter, city, outlook)
           let to = Destination.Of(shelter.Number, city.Find(line.To), city)
           where line.To == PlanBlock.Here || to is not null
           select new PlanLine(to, line.People < Endless ? line.People : null, line.Reserved),
    ];

    public static List<(int To, int People, bool Reserved)> Remaining(
        ShelterRecord shelter, City city, CityOutlook outlook)
    {
        Door? door = shelter.GuidingDoorsAt(city.Now.Ms).MaxBy(each => each.Arrivals)
            ?? shelter.Doors.FirstOrDefault(each => each is { IsHand: false, InService: true });
        if (door?.Report is not { } report)
        {
            return NextArrival.At(shelter, city, outlook) is { Advice: not Advice.AskStaff } next
                ? [(next.To, Endless, false)]
                : [];
        }

        // A silent door is taken to be following what it last said that it held.
        Plan? plan = door.Plan?.Series == report.Series ? door.Plan : null;
        PlanBlock[] blocks = plan is not null && door.ContactAt(city.Now.Ms) == Contact.Reporting ? plan.Blocks : report.Blocks;
        if (report.Totals.Mode.Mode == Mode.AdmitAll || plan?.Door == DoorState.AdmitAll || (plan is null && blocks is []))
        {
            return [(PlanBlock.Here, Endless, false)];
        }

        List<(int, int, bool)> lines = [];
        Dictionary<int, int> reached = [];
        foreach (PlanBlock block in blocks.Where(block => block.To != PlanBlock.Here || (shelter.IsOpen && report.Totals.Mode.Mode != Mode.Full)))
        {
            if (block.Until - reached.GetValueOrDefault(block.To, report.Totals.TotalFor(block.To)) is > 0 and var people)
            {
                lines.Add((block.To, people, block.Reserved));
                reached[block.To] = block.Until;
            }
        }

        return lines;
    }
}
