using ShelterNet.Planning;
using ShelterNet.Planning.Closing;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Closing;

/// <summary>What an operator asks of a closing schedule. The rest comes from the city as it stands.</summary>
/// <param name="Decline">People at steps 0, 1, … in any unit; null for Kobe's in 1995, by months.</param>
/// <param name="StartsOn">The date of step 0; null for today.</param>
/// <param name="MoveCost">For one person and one km, in the unit of the operating costs.</param>
internal sealed record ClosingRequest(
    double[]? Decline = null, DateOnly? StartsOn = null, int StepDays = 30, double MoveCost = 10, double ReservePercent = 0, int TimeLimitSeconds = 30, ShelterPin?[]? Pins = null)
{
    public const int MostSeconds = 3600;

    /// <summary>Slow the first time that the city's distances are needed, so call it outside the coordinator's lock.</summary>
    public LiveProblem ProblemFor(Coordinator coordinator)
    {
        var (eventNumber, at, map, places) = coordinator.Read(city => (city.Event.Number, city.Now.Wall, city.Map, city.Shelters
            .Where(shelter => shelter.IsOpen || shelter.Occupancy > 0)
            .Select(shelter => (shelter.Number, Listing: AsPlanned(shelter), shelter.Occupancy, Known: shelter.IsKnownAt(city.Now.Ms))).ToArray()));
        string? refusal = StepDays is < 1 or > 366 ? "A step must be from 1 to 366 days."
            : StartsOn?.Year is < 2000 or > 2200 ? "starts_on must be a date from 2000 to 2200."
            : TimeLimitSeconds is < 1 or > MostSeconds ? $"The time limit must be from 1 to {MostSeconds:N0} seconds."
            : places.All(place => place.Occupancy == 0) ? "Nobody is in any shelter, so there is nothing to schedule."
            : places.Length > ClosingProblem.MostPlaces ? $"A schedule covers at most {ClosingProblem.MostPlaces:N0} open shelters, not {places.Length:N0}."
            : null;
        int[] numbers = refusal is null ? Array.ConvertAll(places, place => place.Number) : throw new InputException(refusal);
        var problem = new ClosingProblem(
            [.. places.Select(place => place.Listing)],
            Distances.FromMatrix(Array.ConvertAll(numbers, from => Array.ConvertAll(numbers, to => map.Distances[from - 1, to - 1])), map.Distances.Source),
            (Decline is null ? DeclineCurve.Kobe : new DeclineCurve(Decline)).Stays(places.Select(place => place.Occupancy)),
            MoveCost,
            (Pins ?? []).Select(pin => pin is not null && Array.IndexOf(numbers, pin.Shelter) is >= 0 and var place
                ? new Pin(place, pin.Kind, pin.Step)
                : throw new InputException($"Shelter number {pin?.Shelter} is not open, so it has no date to pin.")),
            ReservePercent);
        return new LiveProblem(problem, numbers, eventNumber, at, places.Count(place => !place.Known), this with { StartsOn = StartsOn ?? DateOnly.FromDateTime(at.LocalDateTime) });
    }

    // One that is not open must be emptied. One that no sign may name keeps its own people and is sent nobody, like one of unknown capacity.
    private static Shelter AsPlanned(ShelterRecord shelter) =>
        shelter.Listing with { Capacity = !shelter.IsOpen ? 0 : shelter.MayBeNamed || shelter.Listing.Capacity == 0 ? shelter.Listing.Capacity : null };
}

/// <param name="Shelter">Its number.</param>
internal sealed record ShelterPin(int Shelter, PinKind Kind, int Step);

/// <param name="Numbers">Of the problem's shelters.</param>
/// <param name="StaleCounts">Shelters whose last count had to stand in for a fresh one.</param>
internal sealed record LiveProblem(ClosingProblem Problem, int[] Numbers, int Event, DateTimeOffset At, int StaleCounts, ClosingRequest Request);
