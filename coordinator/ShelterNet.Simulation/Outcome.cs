using ShelterNet.Planning.Shelters;
using ShelterNet.Simulation.Walking;

namespace ShelterNet.Simulation;

/// <summary>The measures of thesis 3.3.4, for one finished evacuation.</summary>
/// <param name="MeanSeconds">From the start of the evacuation until admitted.</param>
/// <param name="Unplaced">People let in beyond a shelter's capacity.</param>
internal sealed record Outcome(int People, double MeanSeconds, int CompletionSeconds, int Redirects, double RedirectMetres, int MaxRedirects, int Unplaced)
{
    public static Outcome Of(Crowd crowd, IReadOnlyList<Shelter> shelters)
    {
        Journey[] journeys = [.. crowd.Journeys.DefaultIfEmpty()];
        return new Outcome(
            crowd.People.Count,
            journeys.Average(journey => journey.AdmittedSecond) ?? 0,
            journeys.Max(journey => journey.AdmittedSecond) ?? 0,
            journeys.Sum(journey => journey.Redirects),
            journeys.Sum(journey => journey.RedirectMetres),
            journeys.Max(journey => journey.Redirects),
            shelters.Select((shelter, i) => Math.Max(0, crowd.Occupancy[i] - (shelter.Capacity ?? int.MaxValue))).Sum());
    }
}
