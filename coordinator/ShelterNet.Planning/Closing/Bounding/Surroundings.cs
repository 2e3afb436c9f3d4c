using System.Numerics;

namespace ShelterNet.Planning.Closing.Bounding;

/// <summary>
/// The sites nearest to one origin, which are all that the relaxation follows its groups through. Going further is
/// charged only the shortest way there, over any number of moves, so the bound holds for any table of distances.
/// Costs are for one person, in the relaxation's unit, and arrays are padded to whole vectors.
/// </summary>
/// <param name="Direct">The cost of moving from the origin to each site.</param>
/// <param name="Between">The cost of moving between two sites, a row for each site moved from.</param>
internal sealed record Surroundings(int[] Sites, float[] Direct, float[] Between, Surroundings.Member[] Members)
{
    // A group is followed as far as this many of the shelters that a good schedule keeps open until it leaves.
    private const int OpenSitesInReach = 5;
    private const int LeastSites = 32;
    private const int MostMultipliers = 8_000_000;
    private const int MostDistances = 30_000_000;

    /// <param name="Width">How many of the sites this group is followed through.</param>
    /// <param name="Beyond">The least that it costs to reach any other.</param>
    /// <param name="Offset">Where its multipliers start: <paramref name="Width"/> of them for each step.</param>
    internal readonly record struct Member(int Group, int Until, float People, int Width, float Beyond, int Offset);

    public static Surroundings[] OfEveryOrigin(Instance instance, int[] goodSchedule, double costPerKm)
    {
        int[] sites = instance.Sites();
        ILookup<int, int> byOrigin = Enumerable.Range(0, instance.Groups.Length).ToLookup(group => instance.Groups[group].Origin);
        double affordable = Math.Min(
            (double)MostMultipliers / Math.Max(1, instance.Groups.Sum(group => group.Until)),
            instance.Steps > 1 ? Math.Sqrt((double)MostDistances / Math.Max(1, byOrigin.Count)) : sites.Length);
        int most = Math.Min(sites.Length, Padded(1 + (int)affordable)), offset = 0;
        return [.. byOrigin.Select(groups =>
        {
            (int Site, double Km)[] near = [.. ByShortestWay(instance, groups.Key, sites).Take(Padded(most) + 1)];
            Member[] members = [.. groups.Select(index =>
            {
                Group group = instance.Groups[index];
                int reach = Enumerable.Range(0, near.Length).Where(k => goodSchedule[near[k].Site] >= group.Until).Skip(OpenSitesInReach - 1).FirstOrDefault(most);
                int width = Padded(Math.Min(most, Math.Max(reach, sites.Length <= LeastSites ? most : 1)));
                offset += width * group.Until;
                return new Member(index, group.Until, (float)group.People, width, width < near.Length ? Cost(near[width].Km) : float.PositiveInfinity, offset - (width * group.Until));
            })];
            int width = members.Max(member => member.Width);
            int[] own = [.. near.Take(width).Select(site => site.Site)];
            return new Surroundings(own, Row(groups.Key), instance.Steps > 1 ? [.. own.SelectMany(Row)] : [], members);

            float[] Row(int from) => [.. Enumerable.Range(0, width).Select(k => k < own.Length ? Cost(instance.Km[from, own[k]]) : float.PositiveInfinity)];
        })];

        float Cost(double km) => double.IsFinite(km) ? (float)Math.Min(km * costPerKm, 1e30) : float.PositiveInfinity;
    }

    private static int Padded(int count) => (count + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;

    // Dijkstra's algorithm. With a single step nobody can move twice, so the direct way is the only one.
    private static IEnumerable<(int Site, double Km)> ByShortestWay(Instance instance, int origin, int[] sites)
    {
        (int Site, double Km)[] left = [.. sites.Select(site => (site, instance.Km[origin, site]))];
        for (int done = 0; done < left.Length; done++)
        {
            for (int k = done; k < left.Length; k++)
            {
                if (done > 0 && instance.Steps > 1)
                {
                    left[k].Km = Math.Min(left[k].Km, left[done - 1].Km + instance.Km[left[done - 1].Site, left[k].Site]);
                }

                if (left[k].Km < left[done].Km)
                {
                    (left[k], left[done]) = (left[done], left[k]);
                }
            }

            yield return left[done];
        }
    }
}
