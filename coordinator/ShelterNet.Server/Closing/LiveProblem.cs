using ShelterNet.Planning;
using ShelterNet.Planning.Closing;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.Rules.Counting;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Closing;

/// <summary>The closing problem of a city as it stands, and the way back from its places to shelter numbers.</summary>
/// <param name="Numbers">Of the problem's shelters.</param>
/// <param name="StaleCounts">Shelters whose last count had to stand in for a fresh one.</param>
internal sealed record LiveProblem(
    ClosingProblem Problem, ShelterNumber[] Numbers, int Event, DateTimeOffset At, int StaleCounts,
    ClosingRequest Request)
{
    public const int MostSeconds = 3600;

    public static LiveProblem For(City city, ClosingRequest request)
    {
        ShelterRecord[] places = [.. city.Shelters.Where(shelter => shelter.IsOpen || shelter.Occupancy > 0)];
        Check(request, places);
        ShelterNumber[] numbers = Array.ConvertAll(places, place => place.Number);
        double[][] metres = Array.ConvertAll(
            numbers, from => Array.ConvertAll(numbers, to => city.Map.Metres(from, to)));
        DeclineCurve decline = request.Decline is null ? DeclineCurve.Kobe : new DeclineCurve(request.Decline);
        var problem = new ClosingProblem(
            [.. places.Select(AsPlanned)],
            Distances.FromMatrix(metres, city.Map.Distances.Source),
            decline.Stays(places.Select(place => place.Occupancy)),
            request.MoveCost,
            (request.Pins ?? []).Select(pin => PinOf(pin, numbers)),
            request.ReservePercent);
        return new LiveProblem(
            problem,
            numbers,
            city.Event.Number,
            city.Now.Wall,
            places.Count(place => !place.IsKnownIn(city)),
            request with { StartsOn = request.StartsOn ?? DateOnly.FromDateTime(city.Now.Wall.LocalDateTime) });
    }

    public CitySchedule ScheduleOf(ClosingPlan plan)
    {
        int[][] occupancy = plan.Occupancy();
        ScheduledMove[] moves = [.. plan.Schedule.Moves
            .GroupBy(move => (move.Step, move.From, move.To))
            .OrderBy(group => group.Key)
            .Select(group => new ScheduledMove(
                group.Key.Step, Numbers[group.Key.From].Value, Numbers[group.Key.To].Value,
                group.Sum(move => move.People)))];
        return new CitySchedule(
            Event,
            At,
            Request,
            plan.Gap,
            plan.Problem.WithUnknownCost.Count(),
            StaleCounts,
            [.. plan.Others.Prepend(plan.Schedule).Select(each => new MethodCosts(
                each.Method.Name(), each.Objective, each.OperatingCost, each.RelocationCost, each.PeopleMoved))],
            plan.Steps(),
            [.. Numbers.Select((number, place) => new ScheduledShelter(
                number.Value, plan.Schedule.LastOpenStep[place], Receiver(plan, moves, place), occupancy[place]))],
            moves,
            [.. plan.PinCosts.Select(priced => new PricedPin(
                new ShelterPin(Numbers[priced.Pin.Shelter].Value, priced.Pin.Kind, priced.Pin.Step), priced.Cost))],
            StepsDone: 0);
    }

    private static void Check(ClosingRequest request, ShelterRecord[] places)
    {
        string? refusal = request switch
        {
            { StepDays: < 1 or > 366 } => "A step must be from 1 to 366 days.",
            { StartsOn.Year: < 2000 or > 2200 } => "starts_on must be a date from 2000 to 2200.",
            { TimeLimitSeconds: < 1 or > MostSeconds } => $"The time limit must be from 1 to {MostSeconds:N0} seconds.",
            _ when places.All(place => place.Occupancy == 0) =>
                "Nobody is in any shelter, so there is nothing to schedule.",
            _ when places.Length > ClosingProblem.MostPlaces =>
                $"A schedule covers at most {ClosingProblem.MostPlaces:N0} open shelters, not {places.Length:N0}.",
            _ => null,
        };
        if (refusal is not null)
        {
            throw new InputException(refusal);
        }
    }

    private static Pin PinOf(ShelterPin? pin, ShelterNumber[] numbers)
    {
        int place = pin is null ? -1 : Array.IndexOf(numbers, new ShelterNumber(pin.Shelter));
        return pin is not null && place >= 0
            ? new Pin(place, pin.Kind, pin.Step)
            : throw new InputException($"Shelter number {pin?.Shelter} is not open, so it has no date to pin.");
    }

    // One that is not open must be emptied.
    // One that no sign may name keeps its own people and is sent nobody, like one of unknown capacity.
    private static Shelter AsPlanned(ShelterRecord shelter) => shelter switch
    {
        { IsOpen: false } => shelter.Listing with { Capacity = 0 },
        { MayBeNamed: true } or { Listing.Capacity: 0 } => shelter.Listing,
        _ => shelter.Listing with { Capacity = null },
    };

    // The shelter that takes most of its people when it closes or, if none are left, the nearest that stays open.
    private int? Receiver(ClosingPlan plan, ScheduledMove[] moves, int place)
    {
        int step = plan.Schedule.LastOpenStep[place] + 1;
        Distances metres = plan.Problem.Distances;
        return moves.Where(move => move.Step == step && move.From == Numbers[place].Value)
            .MaxBy(move => move.People)?.To
            ?? Enumerable.Range(0, Numbers.Length)
                .Where(other => plan.IsOpen(other, step) && plan.Problem.Shelters[other].Capacity > 0)
                .Where(other => double.IsFinite(metres[place, other]))
                .OrderBy(other => metres[place, other])
                .Select(other => (int?)Numbers[other].Value)
                .FirstOrDefault();
    }
}
