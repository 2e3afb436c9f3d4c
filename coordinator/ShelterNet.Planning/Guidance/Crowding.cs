using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>More people than seats: shelters that can reach each other share the excess in proportion to their size.</summary>
internal static class Crowding
{
    /// <summary>How many each shelter is to hold: its seats, plus its share of those that are missing.</summary>
    public static int[] Limits(IReadOnlyList<ShelterLoad> loads, Distances distances)
    {
        int[] limits = new int[loads.Count];
        List<int> sharing = [];
        for (int shelter = 0; shelter < limits.Length; shelter++)
        {
            var (arrivals, seats, takesOthers) = loads[shelter];
            limits[shelter] = seats is not { } known ? arrivals : takesOthers ? known : Math.Min(known, arrivals);
            if (seats is not null && (takesOthers || arrivals > seats))
            {
                sharing.Add(shelter);
            }
        }

        foreach (List<int> district in Districts(sharing, distances))
        {
            long excess = 0;
            foreach (int shelter in district)
            {
                excess += loads[shelter].Arrivals - limits[shelter];
            }

            if (excess > 0)
            {
                int[] shares = Shares(excess, [.. district.Select(shelter => limits[shelter])]);
                for (int i = 0; i < shares.Length; i++)
                {
                    limits[district[i]] += shares[i];
                }
            }
        }

        return limits;
    }

    /// <summary>Whole shares in proportion to the sizes, each within one of exact. All zero if the sizes are.</summary>
    public static int[] Shares(long total, int[] sizes)
    {
        long whole = Math.Max(1, sizes.Sum(size => (long)size)), sizeSoFar = 0, given = 0;
        int[] shares = new int[sizes.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            sizeSoFar += sizes[i];
            shares[i] = (int)(Math.Round((double)total * sizeSoFar / whole) - given);
            given += shares[i];
        }

        return shares;
    }

    /// <summary>The given shelters, split into groups with no way between them.</summary>
    public static List<List<int>> Districts(List<int> shelters, Distances distances)
    {
        List<List<int>> districts = [];
        for (List<int> rest = [.. shelters]; rest.Count > 0;)
        {
            List<int> district = [rest[0]];
            rest.RemoveAt(0);
            for (int i = 0; i < district.Count && rest.Count > 0; i++)
            {
                List<int> apart = [];
                foreach (int other in rest)
                {
                    (double.IsFinite(distances[district[i], other]) || double.IsFinite(distances[other, district[i]]) ? district : apart).Add(other);
                }

                rest = apart;
            }

            districts.Add(district);
        }

        return districts;
    }
}
