namespace ShelterNet.Planning.Closing.Bounding;

/// <summary>
/// A consequence of needing enough seats at one step: the weights of the open shelters, indexed by place, add up to at
/// least <paramref name="Needed"/>. Weights are on the scale of seats.
/// </summary>
internal sealed record SeatCut(int Step, double[] Weights, double Needed)
{
    public static SeatCut[] For(Instance instance)
    {
        double[] people = instance.PeopleByStep();
        return [.. Enumerable.Range(1, instance.Steps).Where(step => people[step] > 0).SelectMany(step => At(instance, step, people[step]))];
    }

    private static IEnumerable<SeatCut> At(Instance instance, int step, double people)
    {
        double[] seats = [.. instance.Seats.Select((count, place) => instance.Latest[place] >= step ? Math.Min(count, people) : 0)];
        int[] sites = [.. instance.Sites().Where(site => seats[site] > 0)];
        yield return new SeatCut(step, seats, people);

        // No fewer shelters will do than the largest ones that hold everyone.
        int[] largest = Enough(sites.OrderByDescending(site => seats[site]));
        yield return new SeatCut(step, [.. seats.Select(count => count > 0 ? people / largest.Length : 0)], people);

        // Mixed-integer rounding: the last of the cheapest seats come as a whole shelter, not as part of one.
        int marginal = Enough(sites.OrderBy(CostPerSeat))[^1];
        double size = seats[marginal];
        bool[] taken = [.. seats.Select((count, place) => count > 0 && count != size && CostPerSeat(place) < CostPerSeat(marginal))];
        double rest = people - sites.Where(site => taken[site]).Sum(site => seats[site]), part = rest % size;
        if (part > 0)
        {
            double[] weights = [.. seats.Select((count, place) => taken[place] ? -Rounded(-count) : Rounded(count))];
            yield return new SeatCut(step, weights, Rounded(rest) + sites.Where(site => taken[site]).Sum(site => weights[site]));
        }

        double Rounded(double count) => size * (Math.Floor(count / size) + Math.Min(1, (count - (size * Math.Floor(count / size))) / part));

        double CostPerSeat(int site) => instance.CostPerStep[site] / seats[site];

        int[] Enough(IEnumerable<int> order)
        {
            double total = 0;
            return [.. order.TakeWhile(site => (total += seats[site]) - seats[site] < people)];
        }
    }
}
