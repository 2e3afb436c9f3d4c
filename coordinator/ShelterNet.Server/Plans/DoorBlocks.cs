using System.Text.Unicode;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Plans;

/// <summary>Turns a shelter's "next so many" into each of its doors' "until your total is".</summary>
internal static class DoorBlocks
{
    /// <summary>Shares every block among the doors in proportion to their weights, to the person.</summary>
    public static WantedBlocks[] Share(int shelter, ShelterOutlook outlook, IReadOnlyList<(Report Report, int Weight)> doors, IReadOnlyList<Shelter> listings, TownMap map)
    {
        List<PlanBlock>[] shares = [.. doors.Select(_ => new List<PlanBlock>())];
        var blocks = outlook.Blocks.Select(block => (block, reserved: true)).Concat(outlook.Fallbacks.Select(block => (block, reserved: false)));
        foreach (var (block, reserved) in blocks.Take(Limits.Blocks))
        {
            int to = block.To == shelter ? PlanBlock.Here : block.To + 1;
            long peopleLeft = block.People, weightLeft = doors.Sum(door => (long)door.Weight);

            // The busiest door comes last, and so gets what rounding leaves over.
            foreach (int door in Enumerable.Range(0, doors.Count).OrderBy(door => doors[door].Weight))
            {
                int people = (int)(peopleLeft * doors[door].Weight / weightLeft);
                (peopleLeft, weightLeft) = (peopleLeft - people, weightLeft - doors[door].Weight);
                if (people > 0)
                {
                    PlanBlock? earlier = shares[door].FindLast(other => other.To == to);
                    shares[door].Add(earlier is null ? Anchor(doors[door].Report.Totals, to, people, reserved) : new PlanBlock(to, End(earlier.Until, people), reserved));
                }
            }
        }

        return [.. shares.Select((share, door) => new WantedBlocks(doors[door].Report.Series, [.. share], PlacesOf(share, shelter, listings, map)))];
    }

    public static PlanBlock Anchor(Totals totals, int to, int people, bool reserved) => new(to, End(totals.TotalFor(to), people), reserved);

    private static int End(int start, int people) => (int)Math.Clamp((long)start + people, -Limits.Count, Limits.Count);

    private static Place[] PlacesOf(List<PlanBlock> blocks, int from, IReadOnlyList<Shelter> listings, TownMap map) =>
    [
        .. blocks.Where(block => block.To != PlanBlock.Here).Select(block => block.To - 1).Distinct().Select(to => new Place(
            to + 1,
            double.IsFinite(map.Distances[from, to]) ? (int)Math.Min(Limits.Count, Math.Round(map.Distances[from, to])) : 0,
            map.SetOffBearingDegrees(from, to) is { } bearing ? (int)Math.Round(bearing) % 360 : Place.UnknownBearing,
            NameBytes(listings[to].Name))),
    ];

    // Cut between characters, and with no control characters, so that it reads back from a message unchanged.
    private static byte[] NameBytes(string name)
    {
        Span<byte> bytes = stackalloc byte[Limits.NameBytes];
        Utf8.FromUtf16(string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c)).Trim(), bytes, out _, out int written);
        return bytes[..written].ToArray();
    }
}
