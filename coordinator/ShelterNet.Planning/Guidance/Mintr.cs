using ShelterNet.Planning.Geography;

namespace ShelterNet.Planning.Guidance;

/// <summary>MINTR (thesis 3.2.1): the fewest redirects, then the least time walked between shelters.</summary>
internal static class Mintr
{
    /// <summary>Each person's shelter. Sending a faster person never costs more, so a shelter's overflow is its fastest walkers.</summary>
    public static int[] Solve(IReadOnlyList<Arrival> people, IReadOnlyList<ShelterLoad> loads, Distances distances)
    {
        var overflow = new Overflow(loads, distances, Transport.BySimplex);
        int[] receivers = Overflow.Positive(overflow.Room);
        int[][] fastestFirst = Cohort.ByShelter(people, loads);
        List<Cohort> cohorts = [];
        foreach (int from in Overflow.Positive(overflow.Sent))
        {
            double[] metres = Array.ConvertAll(receivers, to => to == from ? double.PositiveInfinity : distances[from, to]);
            cohorts.Add(new Cohort(new(fastestFirst[from], 0, overflow.Sent[from]), metres));
        }

        int[] destinations = new int[people.Count];
        for (int person = 0; person < people.Count; person++)
        {
            destinations[person] = people[person].Shelter;
        }

        Cohort.SeatQuickest(cohorts, Array.ConvertAll(receivers, to => overflow.Room[to]), people, (person, sink) => destinations[person] = receivers[sink]);
        return destinations;
    }
}
