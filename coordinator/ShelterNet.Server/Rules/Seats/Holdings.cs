using ShelterNet.Protocol.Plans;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Seats;

/// <summary>
/// The seats that one door holds: for each shelter, the most that any plan it may be following lets it send there.
/// They are keyed as blocks are, and are zero where the door only points, as a fallback or a spent block does.
/// </summary>
internal static class Holdings
{
    public static Dictionary<int, int> Of(Door door, City city)
    {
        Dictionary<int, int> held = [];
        AddTo(held, door, city);
        return held;
    }

    public static int SeatsElsewhere(Door door, City city) =>
        Of(door, city).Where(held => held.Key != PlanBlock.Here).Sum(held => held.Value);

    public static void AddTo(Dictionary<int, int> held, Door door, City city)
    {
        if (door.Current is null || door.ContactAt(city.Now.Ms) == Contact.Absent)
        {
            return;
        }

        AddTo(held, door.Current, city);

        // A late report from a replaced terminal can make it look current for a while, so recent series count too.
        foreach (DoorSeries series in door.Earlier)
        {
            if (city.Now.Ms - series.HeardAtMs < Door.SilentAfterMs)
            {
                AddTo(held, series, city);
            }
        }
    }

    public static void AddTo(Dictionary<int, int> held, DoorSeries series, City city)
    {
        Add(series.Report.Blocks);
        foreach (IssuedBlocks issued in series.Unconfirmed)
        {
            Add(issued.Blocks);
        }

        void Add(IReadOnlyList<PlanBlock> blocks)
        {
            for (int i = 0; i < blocks.Count; i++)
            {
                PlanBlock block = blocks[i];
                if (block.To <= city.Shelters.Count)
                {
                    int seats = block.Reserved ? block.Until - series.Report.Totals.TotalFor(block.To) : 0;
                    held[block.To] = Math.Max(held.GetValueOrDefault(block.To), seats);
                }
            }
        }
    }
}
