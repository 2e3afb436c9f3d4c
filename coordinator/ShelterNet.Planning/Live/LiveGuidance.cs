using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Live;

/// <summary>
/// The <c>live</c> method: MINDR-F in a closed loop. It keeps nothing between plans, so one instance serves a town
/// for good, on any thread.
/// </summary>
/// <param name="catchments">What the streets suggest about where people come from; null without streets.</param>
internal sealed class LiveGuidance(Distances distances, Catchments? catchments = null)
{
    /// <summary>The "come in" block of a shelter whose capacity is unknown. Each new plan renews it.</summary>
    private const int OpenDoorPeople = 9999;

    /// <summary>A shelter that is expected to end up this near to full has seats reserved elsewhere for as many.</summary>
    private const int StragglerSeats = 3;

    /// <summary>Another destination must be this much nearer before a sign changes to it.</summary>
    public const double LoyaltyMetres = 50;

    /// <summary>A sign is not changed for fewer people than this while there is another choice.</summary>
    private const int WorthAChangePeople = 10;

    /// <summary>People go far early only to places that would be needed if just this share of those likely came.</summary>
    private const double FewerShare = 0.65;

    private readonly DemandModel _demand = new(distances.Count, catchments);

    /// <summary>
    /// For each shelter, "come in" is at most its free seats, and so are the blocks that point to it together with
    /// the people on their way and the seats held. No chain of blocks and fallbacks leads back to where it began.
    /// </summary>
    public LivePlan Plan(Situation situation)
    {
        IReadOnlyList<ShelterState> shelters = situation.Shelters;
        Demand[] demand = _demand.Estimate(situation);
        ILookup<int, Block> reserved = Reserve(shelters, demand, 1);
        ILookup<int, Block>? ifFewerCome = demand.Any(people => people.AtLeast > 0) ? Reserve(shelters, demand, FewerShare) : null;
        Block[][] blocks = [.. shelters.Select((shelter, i) => Arrange(i, shelter, demand[i], reserved[i], ifFewerCome?[i] ?? []))];
        Block[][] fallbacks = Fallbacks.For(shelters, blocks, distances, demand);
        return new LivePlan([.. blocks.Zip(fallbacks, (first, then) => new DoorPlan(first, then))], demand, SeatsMissing(shelters, demand));
    }

    /// <summary>MINDR, for this share of the first arrivals that are likely still to come, or for those who are sure to if they are more.</summary>
    private ILookup<int, Block> Reserve(IReadOnlyList<ShelterState> shelters, Demand[] demand, double share)
    {
        int[] overflow = new int[shelters.Count], room = new int[shelters.Count];
        foreach (var (i, shelter) in shelters.Index())
        {
            int spare = shelter.FreeSeats - shelter.HeldSeats - demand[i].OnTheirWay - Math.Max(demand[i].AtLeast, (int)(share * demand[i].Likely));
            overflow[i] = spare > 0 || shelter.AdmitsEveryone ? 0 : StragglerSeats - spare;
            room[i] = shelter.TakesOthers ? Math.Max(0, spare) : 0;
        }

        return Overflow.Shortest(overflow, room, (from, to) => distances[from, to] + (shelters[from].Showing == to ? 0 : LoyaltyMetres))
            .ToLookup(flow => flow.From, flow => new Block(flow.To, flow.People));
    }

    /// <summary>
    /// The overflow that is sure to come goes before the shelter fills, as in MINDR-F: early arrivals are the faster
    /// walkers. It goes furthest first, but only to places that would be needed even if fewer came. The overflow that
    /// is only likely goes last and nearest first, so it costs nothing if it never comes.
    /// </summary>
    private Block[] Arrange(int here, ShelterState shelter, Demand demand, IEnumerable<Block> reserved, IEnumerable<Block> ifFewerCome)
    {
        if (shelter.AdmitsEveryone)
        {
            return [new Block(here, OpenDoorPeople)];
        }

        // People on their way are discounted: one who comes early is inside already, and would count twice.
        int sure = Math.Min(demand.AtLeast, demand.AtLeast + (int)(0.8 * demand.OnTheirWay) - shelter.FreeSeats);

        // A sign that says "come in" stays so until there is a good number to send.
        bool isSending = shelter.Showing is { } shown && shown != here;
        if (!isSending && sure < Math.Max(WorthAChangePeople, 0.1 * shelter.FreeSeats))
        {
            sure = 0;
        }

        // One block is "come in", and one destination may stand on both sides of it.
        List<Block> later = [.. reserved.OrderByDescending(block => block.People).Take(DoorPlan.MostBlocks - 2).OrderBy(block => distances[here, block.To])];
        List<Block> first = [];
        (bool, bool, double) Urgency(Block block) => (
            block.To == shelter.Showing,
            block.People >= WorthAChangePeople,
            ifFewerCome.Any(other => other.To == block.To && other.People >= 0.5 * block.People) ? distances[here, block.To] : -distances[here, block.To]);
        foreach (Block block in later.OrderByDescending(Urgency).ToList())
        {
            int people = shelter.FreeSeats == 0 && block.To == shelter.Showing ? block.People : Math.Min(sure, block.People);
            if (people > 0 && (people >= WorthAChangePeople || block.To == shelter.Showing))
            {
                first.Add(block with { People = people });
                later[later.IndexOf(block)] = block with { People = block.People - people };
                sure -= people;
            }
        }

        return [.. first.Append(new Block(here, shelter.FreeSeats)).Concat(later).Where(block => block.People > 0)];
    }

    private int SeatsMissing(IReadOnlyList<ShelterState> shelters, Demand[] demand) =>
        (int)Math.Min(int.MaxValue, Crowding.Districts([.. Enumerable.Range(0, shelters.Count)], distances)
            .Sum(district => Math.Max(0, district.Sum(i => (long)shelters[i].Excess(demand[i].OnTheirWay + demand[i].Likely)))));
}
