using System.Text.Json;
using ShelterNet.Planning.Closing;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Cli.Closing;

/// <summary>A closing plan as <c>close</c> prints it, for scripts and for people.</summary>
internal static class PlanOutput
{
    public static object Json(ClosingPlan plan, int elapsedSteps)
    {
        (IReadOnlyList<Shelter> shelters, Schedule schedule) = (plan.Problem.Shelters, plan.Schedule);
        return new
        {
            Method = schedule.Method.Name(),
            Status = plan.IsOptimal ? "optimal" : "feasible",
            schedule.Objective,
            schedule.OperatingCost,
            schedule.RelocationCost,
            plan.Problem.Step0OperatingCost,
            plan.LowerBound,
            plan.Gap,
            SolveMs = plan.Elapsed.TotalMilliseconds,
            plan.Problem.MoveCost,
            Distances = SnakeCase(plan.Problem.Distances.Source),
            ElapsedSteps = elapsedSteps,
            Shelters = shelters.Select((shelter, place) => new { shelter.Id, LastOpenStep = schedule.LastOpenStep[place], OpenNow = plan.IsOpen(place, 0) }),
            Moves = schedule.Moves.Select(move => new { move.Step, From = shelters[move.From].Id, To = shelters[move.To].Id, move.StaysUntil, move.People }),
            Steps = plan.Steps(),
            plan.Slack,
            Pins = plan.PinCosts.Select(cost => new { shelters[cost.Pin.Shelter].Id, Kind = SnakeCase(cost.Pin.Kind), cost.Pin.Step, cost.Cost, Exact = cost.IsExact }),
            Others = plan.Others.Select(other => new { Method = other.Method.Name(), other.Objective, other.OperatingCost, other.RelocationCost, other.PeopleMoved }),
            UnknownCapacity = shelters.Where(shelter => shelter.Capacity is null).Select(shelter => shelter.Id),
            AssumedCost = plan.Problem.WithUnknownCost.Select(shelter => shelter.Id),
        };
    }

    public static void Write(TextWriter output, ClosingPlan plan)
    {
        WriteShelters(output, plan);
        output.WriteLine();
        TextTable.Write(output, ["step", "shelters", "seats", "people", "moved"], plan.Steps().Select(step =>
            new[] { $"{step.Step}", $"{step.OpenShelters:N0}", $"{step.Seats:N0}", $"{step.People:N0}", $"{step.PeopleMoved:N0}" }));
        output.WriteLine();
        TextTable.Write(output, ["method", "total cost", "operating", "relocation", "people moved"], plan.Others.Prepend(plan.Schedule).Select(schedule =>
            new[] { schedule.Method.Name(), $"{schedule.Objective:N0}", $"{schedule.OperatingCost:N0}", $"{schedule.RelocationCost:N0}", $"{schedule.PeopleMoved:N0}" }));
        output.WriteLine();
        output.WriteLine($"Costs are for steps 1 to {plan.Problem.Steps}, at {plan.Problem.MoveCost} a person and km. Step 0 adds {plan.Problem.Step0OperatingCost:N0}.");
        output.WriteLine(plan.IsOptimal
            ? $"Proved optimal in {plan.Elapsed.TotalSeconds:F1} s."
            : $"Not proved optimal in {plan.Elapsed.TotalSeconds:F1} s: no schedule costs less than {Math.Floor(plan.LowerBound):N0}, so at most {Math.Ceiling(10_000 * plan.Gap) / 100:F2}% could be saved.");
        output.WriteLine(plan.Slack.BreaksAtStep is { } broken
            ? $"The dates hold if people leave up to {plan.Slack.SlowerPercent}% more slowly; beyond that, step {broken} runs out of seats. --reserve buys more room."
            : $"The dates hold even if nobody leaves before step {plan.Problem.Steps}.");
        foreach ((Pin pin, double cost, bool exact) in plan.PinCosts)
        {
            string id = plan.Problem.Shelters[pin.Shelter].Id;
            output.WriteLine($"{(pin.Kind == PinKind.ReopenBy ? $"Reopening {id} by" : $"Keeping {id} open until")} step {pin.Step} costs {(exact ? "" : "about ")}{cost:N0}.");
        }
    }

    private static void WriteShelters(TextWriter output, ClosingPlan plan)
    {
        int[][] occupancy = plan.Occupancy();
        int[] steps = [.. Enumerable.Range(0, plan.Problem.Steps + 1)];
        output.WriteLine("People in each shelter at each step, for as long as it is open:");
        TextTable.Write(output, ["id", "name", "seats", "last step", .. steps.Select(step => $"t{step}")], plan.Problem.Shelters.Index()
            .Where(each => plan.IsOpen(each.Index, 0))
            .OrderByDescending(each => plan.Schedule.LastOpenStep[each.Index])
            .Select(each => (string[])
            [
                each.Item.Id, each.Item.Name, each.Item.Capacity is { } seats ? $"{seats:N0}" : "?", $"{plan.Schedule.LastOpenStep[each.Index]}",
                .. steps.Select(step => plan.IsOpen(each.Index, step) ? $"{occupancy[each.Index][step]:N0}" : ""),
            ]));
    }

    private static string SnakeCase(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
