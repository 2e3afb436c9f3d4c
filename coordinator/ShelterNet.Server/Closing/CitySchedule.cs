using ShelterNet.Planning.Closing;

namespace ShelterNet.Server.Closing;

/// <summary>A closing plan in the city's own shelter numbers, as it is shown and, once adopted, stored.</summary>
/// <param name="CountedAt">When the occupancy that it starts from was read.</param>
/// <param name="Gap">The most by which it can be too dear, as a share of its cost; zero when it is proved optimal.</param>
/// <param name="AssumedCosts">Shelters whose operating cost was taken from Kobe's, in thousand yen a month.</param>
/// <param name="Methods">Its own costs first, then the baselines'.</param>
/// <param name="StepsDone">How many steps have been carried out.</param>
internal sealed record CitySchedule(
    int Event, DateTimeOffset CountedAt, ClosingRequest Request, double Gap, int AssumedCosts, int StaleCounts,
    MethodCosts[] Methods, StepSummary[] Steps, ScheduledShelter[] Shelters, ScheduledMove[] Moves, PricedPin[] PinCosts, int StepsDone)
{
    public static CitySchedule Of(LiveProblem live, ClosingPlan plan)
    {
        int[] numbers = live.Numbers;
        int[][] occupancy = plan.Occupancy();
        ScheduledMove[] moves = [.. plan.Schedule.Moves.GroupBy(move => (move.Step, move.From, move.To)).OrderBy(group => group.Key)
            .Select(group => new ScheduledMove(group.Key.Step, numbers[group.Key.From], numbers[group.Key.To], group.Sum(move => move.People)))];
        return new(
            live.Event, live.At, live.Request, plan.Gap, plan.Problem.WithUnknownCost.Count(), live.StaleCounts,
            [.. plan.Others.Prepend(plan.Schedule).Select(each => new MethodCosts(each.Method.Name(), each.Objective, each.OperatingCost, each.RelocationCost, each.PeopleMoved))],
            plan.Steps(),
            [.. numbers.Select((number, place) => new ScheduledShelter(number, plan.Schedule.LastOpenStep[place], Receiver(place), occupancy[place]))],
            moves,
            [.. plan.PinCosts.Select(priced => new PricedPin(new ShelterPin(numbers[priced.Pin.Shelter], priced.Pin.Kind, priced.Pin.Step), priced.Cost))],
            StepsDone: 0);

        // The shelter that takes most of its people when it closes or, if none are left by then, the nearest that stays open.
        int? Receiver(int place)
        {
            int step = plan.Schedule.LastOpenStep[place] + 1;
            return moves.Where(move => move.Step == step && move.From == numbers[place]).MaxBy(move => move.People)?.To
                ?? Enumerable.Range(0, numbers.Length)
                    .Where(other => plan.IsOpen(other, step) && plan.Problem.Shelters[other].Capacity > 0 && double.IsFinite(plan.Problem.Distances[place, other]))
                    .OrderBy(other => plan.Problem.Distances[place, other]).Select(other => (int?)numbers[other]).FirstOrDefault();
        }
    }
}

internal sealed record MethodCosts(string Method, double Objective, double OperatingCost, double RelocationCost, int PeopleMoved);

/// <param name="PointsTo">Where its sign points once it has closed.</param>
/// <param name="Occupancy">As planned, at steps 0 to T.</param>
internal sealed record ScheduledShelter(int Number, int LastOpenStep, int? PointsTo, int[] Occupancy);

internal sealed record ScheduledMove(int Step, int From, int To, int People);

/// <param name="Cost">What would be saved without it.</param>
internal sealed record PricedPin(ShelterPin Pin, double Cost);
