using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Tests.Guidance;

public class OptimalityTests
{
    [Theory]
    [InlineData("mindr-n")]
    [InlineData("mindr-f")]
    [InlineData("mindr-v")]
    [InlineData("mintr")]
    [InlineData("earliest")]
    public void Each_method_agrees_with_trying_every_assignment_even_with_shelters_far_apart(string name)
    {
        Method method = Enum.GetValues<Method>().Single(method => method.Name == name);
        for (int seed = 0; seed < 150; seed++)
        {
            var town = RandomTown.Of(seed, shelters: 2 + (seed % 3), people: 1 + (seed % 7), sideMetres: seed % 2 == 0 ? 1500 : 90_000);
            var best = EveryAssignment(town).Select(destinations => Score(method, town, destinations)).Min();

            int[] answer = [.. Assignment.By(method, town.People, town.Loads, town.Distances).Destinations];

            var found = Score(method, town, answer);
            Assert.True(Fits(town, answer), $"seed {seed}");
            Assert.Equal(best.Redirects, found.Redirects);
            Assert.Equal(best.Last, found.Last, 0.01);
            Assert.Equal(best.Total, found.Total, 0.01);
        }
    }

    [Fact]
    public void Mindr_agrees_with_the_thesis_graph()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var town = RandomTown.Of(seed, shelters: 5 + (seed * 5), people: 4000);
            var (redirects, metres) = ThesisGraphs.Mindr(town.Loads, town.Distances);

            GuidancePlan plan = Mindr.FurthestFirst(town.Loads, town.Distances);

            Assert.Equal(redirects, plan.Redirected);
            Assert.Equal(metres, plan.RedirectMetres, redirects * 0.001);
        }
    }

    [Fact]
    public void Mintr_agrees_with_the_thesis_graph()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var town = RandomTown.Of(seed, shelters: 4 + (seed * 3), people: 900);
            var (redirects, seconds) = ThesisGraphs.Mintr(town.People, town.Loads, town.Distances);

            var answer = Assignment.By(Method.Mintr, town.People, town.Loads, town.Distances);

            Assert.Equal(redirects, answer.AsPlan(town.Loads).Redirected);
            Assert.Equal(seconds, answer.RedirectSeconds, redirects * 0.001);
        }
    }

    private static (int Redirects, double Last, double Total) Score(Method method, RandomTown town, int[] destinations)
    {
        var walks = town.People.Zip(destinations, (person, to) => (Person: person, To: to, Metres: town.Distances[person.Shelter, to])).ToArray();
        return (
            walks.Count(walk => walk.To != walk.Person.Shelter),
            method == Method.Earliest ? walks.Max(walk => walk.Person.Seconds + (walk.Metres / walk.Person.SpeedMetresPerSecond)) : 0,
            walks.Sum(walk => method is Method.Mintr or Method.Earliest ? walk.Metres / walk.Person.SpeedMetresPerSecond : walk.Metres));
    }

    private static bool Fits(RandomTown town, int[] destinations) => destinations.CountBy(to => to).All(count => count.Value <= town.Loads[count.Key].Seats);

    private static IEnumerable<int[]> EveryAssignment(RandomTown town) =>
        town.People.Aggregate<Arrival, IEnumerable<int[]>>([[]], (partial, _) =>
            partial.SelectMany(start => town.Loads.Select((_, to) => (int[])[.. start, to])).Where(start => Fits(town, start)));
}
