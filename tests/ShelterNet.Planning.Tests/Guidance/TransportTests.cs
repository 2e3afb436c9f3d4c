using ShelterNet.Planning.Guidance;

namespace ShelterNet.Planning.Tests.Guidance;

public class TransportTests
{
    [Fact]
    public void The_simplex_agrees_with_or_tools_despite_ties_missing_ways_and_too_few_seats()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            int[] seats = [.. Enumerable.Range(0, random.Next(1, 25)).Select(_ => random.Next(6))];
            Source[] sources =
            [
                .. Enumerable.Range(0, random.Next(1, 25)).Select(_ =>
                    new Source(random.Next(1, 6), [.. seats.Select(_ => random.Next(4) < seed % 4 ? double.PositiveInfinity : random.Next(seed % 2 == 0 ? 4 : 5000))])),
            ];
            (int, double) Score(List<Flow> flows) => (flows.Sum(flow => flow.People), flows.Sum(flow => flow.People * sources[flow.From].Metres[flow.To]));

            List<Flow> cold = Transport.BySimplex(sources, seats);
            List<Flow> misled = new NetworkSimplex(sources, seats, [.. seats.Select(_ => random.NextDouble() * 9000)]).Flows();

            Assert.Equal(Score(Transport.ByOrTools(sources, seats)), Score(cold));
            Assert.Equal(Score(cold), Score(misled));
            Assert.All(cold.GroupBy(flow => flow.To), sink => Assert.InRange(sink.Sum(flow => flow.People), 0, seats[sink.Key]));
            Assert.All(cold.GroupBy(flow => flow.From), source => Assert.InRange(source.Sum(flow => flow.People), 0, sources[source.Key].People));
        }
    }
}
