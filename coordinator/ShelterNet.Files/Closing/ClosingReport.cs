using System.Xml.Linq;
using ShelterNet.Files.Reports;
using ShelterNet.Planning.Closing;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using static ShelterNet.Files.Reports.Markup;

namespace ShelterNet.Files.Closing;

/// <summary>The page of <c>close --report</c>.</summary>
internal sealed class ClosingReport
{
    private const int MostLabels = 40;

    private readonly ClosingPlan _plan;
    private readonly IReadOnlyList<Shelter> _shelters;
    private readonly int[] _onMap;

    private ClosingReport(ClosingPlan plan)
    {
        (_plan, _shelters) = (plan, plan.Problem.Shelters);
        _onMap = [.. Enumerable.Range(0, _shelters.Count).Where(shelter => _shelters[shelter].Position is not null)];
    }

    public static byte[] Page(ClosingPlan plan) => Markup.Page(new ClosingReport(plan).Whole());

    // The words are in closing-phrases.html.
    private static IEnumerable<XNode> Phrase(string name, object? value = null, object? step = null) =>
        Fill("closing-phrases.html", ("value", value), ("step", step)).Elements().Single(phrase => (string?)phrase.Attribute("id") == name).Nodes();

    private XElement Whole()
    {
        (ClosingProblem problem, StepSummary[] steps) = (_plan.Problem, _plan.Steps());
        return Fill(
            "closing.html",
            ("shelters", $"{steps[0].OpenShelters:N0}"),
            ("people", $"{steps[0].People:N0}"),
            ("last", $"{problem.Steps}"),
            ("method", _plan.Schedule.Method.Name()),
            ("cost", $"{_plan.Schedule.Objective:N0}"),
            ("move-cost", $"{problem.MoveCost}"),
            ("step0", $"{problem.Step0OperatingCost:N0}"),
            ("findings", Findings().Select(finding => Element("li", finding))),
            ("assumptions", Assumptions().Select(assumption => Element("p", Class("warning"), assumption))),
            ("costs", Costs()),
            ("step-heads", steps.Select(step => Element("th", $"{step.Step}"))),
            ("chart", Chart()),
            ("steps", steps.Select(step => Row([$"{step.Step}", $"{step.OpenShelters:N0}", $"{step.Seats:N0}", $"{step.People:N0}", $"{step.PeopleMoved:N0}"]))),
            ("moves", steps.Skip(1).Where(step => step.PeopleMoved > 0).Select(Moves).DefaultIfEmpty(Element("p", Phrase("no-moves")))));
    }

    private IEnumerable<object> Findings()
    {
        yield return _plan.IsOptimal ? Phrase("optimal") : Phrase("gap", $"{Math.Ceiling(10_000 * _plan.Gap) / 100:F2}");
        yield return _plan.Slack.BreaksAtStep is { } step ? Phrase("slack", $"{_plan.Slack.SlowerPercent}", $"{step}") : Phrase("never-breaks");
        if (_plan.Problem.ReservePercent > 0)
        {
            yield return Phrase("reserve", $"{_plan.Problem.ReservePercent}");
        }

        foreach (Pin pin in _plan.Problem.Pins.Where(pin => !pin.IsClosedAlready))
        {
            PinCost? cost = _plan.PinCosts.FirstOrDefault(cost => cost.Pin == pin);
            yield return Phrase(pin.Kind.ToString(), Name(pin.Shelter), $"{pin.Step}").Concat(cost is null ? [] : Phrase(cost.IsExact ? "costs" : "costs-about", $"{cost.Cost:N0}"));
        }
    }

    private IEnumerable<object> Assumptions()
    {
        (string Phrase, int Shelters)[] assumptions =
        [
            ("great-circle", _plan.Problem.Distances.Source == DistanceSource.GreatCircle ? _shelters.Count : 0),
            ("assumed-cost", _plan.Problem.WithUnknownCost.Count()),
            ("unknown-capacity", _shelters.Count(shelter => shelter.Capacity is null)),
            ("no-position", _shelters.Count - _onMap.Length),
        ];
        return assumptions.Where(assumption => assumption.Shelters > 0).Select(assumption => Phrase(assumption.Phrase, $"{assumption.Shelters:N0}"));
    }

    private IEnumerable<XElement> Costs()
    {
        Schedule[] schedules = [_plan.Schedule, .. _plan.Others];
        double most = Math.Max(1e-9, schedules.Max(schedule => schedule.Objective));
        return schedules.Select(schedule => Row(
            [
                schedule.Method.Name(),
                Svg.Picture("bar", 300, 18, Bar("blue", 0, schedule.OperatingCost), Bar("red", schedule.OperatingCost, schedule.RelocationCost)),
                $"{schedule.Objective:N0}", $"{schedule.OperatingCost:N0}", $"{schedule.RelocationCost:N0}", $"{schedule.PeopleMoved:N0}",
            ]));

        XElement Bar(string style, double from, double cost) =>
            Element("rect", Class(style), Attribute("x", 300 * from / most), Attribute("width", 300 * cost / most), Attribute("height", 18));
    }

    private IEnumerable<XElement> Chart()
    {
        int[][] occupancy = _plan.Occupancy();
        return Enumerable.Range(0, _shelters.Count).Where(shelter => _plan.IsOpen(shelter, 0)).OrderByDescending(shelter => _plan.Schedule.LastOpenStep[shelter]).Select(shelter => Element(
            "tr",
            Element("td", Name(shelter)),
            Element("td", _shelters[shelter].Capacity is { } seats ? $"{seats:N0}" : "?"),
            occupancy[shelter].Select((people, step) => !_plan.IsOpen(shelter, step) ? Element("td")
                : Element("td", Class(people >= _shelters[shelter].Capacity ? "open full" : "open"), $"{people:N0}"))));
    }

    private XElement Moves(StepSummary step)
    {
        (int From, int To, int People)[] moves = [.. _plan.Schedule.MovesAt(step.Step).GroupBy(move => (move.From, move.To)).Select(way => (way.Key.From, way.Key.To, way.Sum(move => move.People)))];
        return Fill(
            "closing-step.html",
            ("step", $"{step.Step}"),
            ("people", $"{step.PeopleMoved:N0}"),
            ("map", _onMap.Length == 0 ? null : Map(step.Step, moves)),
            ("rows", moves.Select(move => Row([Name(move.From), Name(move.To), $"{move.People:N0}", $"{_plan.Problem.Distances[move.From, move.To]:N0}"], textCells: 2))));
    }

    private XElement Map(int step, (int From, int To, int People)[] moves)
    {
        var map = new MapView([.. _onMap.Select(Position)]);
        int[] shown = [.. _onMap.Where(shelter => step == 1 || _plan.IsOpen(shelter, step - 1))];
        bool isSparse = shown.Length <= MostLabels;
        double most = moves.Max(move => move.People);
        return map.Draw(
            moves.Where(move => _shelters[move.From].Position is not null && _shelters[move.To].Position is not null).Select(move => map.Arrow(
                Position(move.From), Position(move.To), 1 + ((isSparse ? 6 : 2) * Math.Sqrt(move.People / most)), $"{Name(move.From)} → {Name(move.To)}: {move.People:N0}")),
            shown.Select(shelter => map.Dot(_plan.IsOpen(shelter, step) ? "blue" : "red", Position(shelter), (isSparse ? 2 : 1) * (_plan.IsOpen(shelter, step) ? 5.5 : 3.5), Name(shelter))),
            shown.Where(_ => isSparse).Select(shelter => map.Label(Position(shelter), _shelters[shelter].Id)));
    }

    private GeoPoint Position(int shelter) => _shelters[shelter].Position!.Value;

    private string Name(int shelter) => _shelters[shelter].Name == _shelters[shelter].Id ? _shelters[shelter].Id : $"{_shelters[shelter].Name} ({_shelters[shelter].Id})";
}
