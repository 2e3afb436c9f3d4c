namespace ShelterNet.Planning.Guidance;

/// <summary>People at one shelter who can reach the same sinks and differ only in speed.</summary>
/// <param name="People">Fastest first.</param>
/// <param name="Metres">By sink.</param>
internal sealed record Cohort(ArraySegment<int> People, double[] Metres, double ReachMetres = double.MaxValue)
{
    /// <summary>
    /// Seats everyone with the least total walking time, exactly, without a node for each person. A cohort is solved
    /// as if all walked at its mean pace, then split wherever its members would choose differently at the prices
    /// that came out. Once none would, those prices prove the answer optimal for every individual.
    /// </summary>
    /// <param name="seat">Told each person's sink.</param>
    public static void SeatQuickest(List<Cohort> cohorts, int[] seats, IReadOnlyList<Arrival> people, Action<int, int> seat)
    {
        double[] secondsPerMetre = new double[people.Count];
        for (int person = 0; person < people.Count; person++)
        {
            secondsPerMetre[person] = 1 / people[person].SpeedMetresPerSecond;
        }

        NetworkSimplex? answer = null;
        for (int before = -1; cohorts.Count > before;)
        {
            var sources = new Source[before = cohorts.Count];
            for (int i = 0; i < sources.Length; i++)
            {
                sources[i] = cohorts[i].AsSource(secondsPerMetre);
            }

            answer = new NetworkSimplex(sources, seats, answer is null ? [] : answer.Prices);
            List<Cohort> finer = [];
            foreach (Cohort cohort in cohorts)
            {
                cohort.Split(secondsPerMetre, answer.Prices, finer);
            }

            cohorts = finer;
        }

        int[] seated = new int[cohorts.Count];
        foreach (var (cohort, sink, count) in answer!.Flows())
        {
            foreach (int person in cohorts[cohort].People.Slice(seated[cohort], count))
            {
                seat(person, sink);
            }

            seated[cohort] += count;
        }
    }

    /// <summary>For each shelter, the people who come to it first, fastest first.</summary>
    public static int[][] ByShelter(IReadOnlyList<Arrival> people, IReadOnlyList<ShelterLoad> loads)
    {
        int[][] members = new int[loads.Count][];
        double[][] order = new double[loads.Count][];
        int[] found = new int[loads.Count];
        for (int shelter = 0; shelter < loads.Count; shelter++)
        {
            (members[shelter], order[shelter]) = (new int[loads[shelter].Arrivals], new double[loads[shelter].Arrivals]);
        }

        for (int person = 0; person < people.Count; person++)
        {
            var (shelter, speed, _) = people[person];
            (members[shelter][found[shelter]], order[shelter][found[shelter]++]) = (person, -speed);
        }

        for (int shelter = 0; shelter < loads.Count; shelter++)
        {
            Array.Sort(order[shelter], members[shelter]);
        }

        return members;
    }

    private Source AsSource(double[] secondsPerMetre)
    {
        double sum = 0;
        foreach (int person in People)
        {
            sum += secondsPerMetre[person];
        }

        return new Source(People.Count, Metres, sum / People.Count, ReachMetres);
    }

    /// <summary>Cost is linear in pace, so those who choose one sink are neighbours in the order, and bisection finds where they end.</summary>
    private void Split(double[] secondsPerMetre, ReadOnlySpan<double> prices, List<Cohort> parts)
    {
        for (int first = 0; first < People.Count;)
        {
            int choice = Choice(secondsPerMetre[People[first]], prices), same = first, different = People.Count;
            for (int probe = different - 1; probe > same; probe = (same + different) / 2)
            {
                (same, different) = Choice(secondsPerMetre[People[probe]], prices) == choice ? (probe, different) : (same, probe);
            }

            parts.Add(this with { People = People[first..different] });
            first = different;
        }
    }

    private int Choice(double secondsPerMetre, ReadOnlySpan<double> prices)
    {
        var (best, least) = (-1, double.PositiveInfinity);
        for (int sink = 0; sink < prices.Length; sink++)
        {
            if (Metres[sink] <= ReachMetres && (Metres[sink] * secondsPerMetre) + prices[sink] is var cost && cost < least)
            {
                (best, least) = (sink, cost);
            }
        }

        return best;
    }
}
