using ShelterNet.Planning.Guidance;
using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation;

/// <summary>Who evacuates and what is forecast, over some runs. Run r uses <paramref name="Seed"/> + r.</summary>
/// <param name="PeopleOf">The people for a seed.</param>
internal sealed record Scenario(Func<int, Person[]> PeopleOf, ForecastError Forecast, int Runs, int Seed)
{
    /// <summary>Runs every method on the same people, on all cores. The results do not depend on how many there are.</summary>
    /// <param name="progress">Told how many runs are done, from any thread.</param>
    public (MethodResult Result, RunTrace FirstRun)[] Compare(SimulatedTown town, IReadOnlyList<Method> methods, Action<int>? progress = null, CancellationToken cancellation = default)
    {
        Person[] firstPeople = PeopleOf(Seed);
        var runs = new (Outcome Outcome, int SignChanges, RunTrace? Trace)[methods.Count * Runs];
        int done = 0;
        Parallel.For(0, runs.Length, new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, job =>
        {
            int run = job % Runs, seed = unchecked(Seed + run);
            Person[] people = run == 0 ? firstPeople : PeopleOf(seed);
            int[]? forecast = Forecast.Apply(Population.FirstArrivals(people, town.Shelters.Count), seed);
            var evacuation = Evacuation.Run(town, methods[job / Runs], people, forecast, seed, cancellation);
            runs[job] = (evacuation.Outcome, evacuation.SignChanges, run == 0 ? evacuation.Trace : null);
            progress?.Invoke(Interlocked.Increment(ref done));
        });

        int count = firstPeople.Length;
        return
        [
            .. runs.Chunk(Runs).Zip(methods, (own, method) => (
                new MethodResult(
                    method.Name,
                    count,
                    Runs,
                    own.Average(run => run.Outcome.MeanSeconds),
                    own.Average(run => run.Outcome.CompletionSeconds),
                    own.Average(run => run.Outcome.Redirects) / Math.Max(1, count),
                    own.Average(run => run.Outcome.RedirectMetres) / Math.Max(1, count),
                    own.Max(run => run.Outcome.MaxRedirects),
                    own.Average(run => run.Outcome.Unplaced),
                    own.Average(run => run.SignChanges)),
                own[0].Trace!)),
        ];
    }
}
