using Google.OrTools.LinearSolver;
using ShelterNet.Planning.Closing;

namespace ShelterNet.Planning.Tests.Closing;

/// <summary>The thesis's models as it writes them, handed to a general solver. The objective is null where none is found.</summary>
internal static class Literal
{
    /// <summary>Equations 4.3.8 to 4.3.15.</summary>
    /// <param name="lastOpen">Fixes y, and lets people be split: the linear program of one schedule.</param>
    public static (double? Objective, double Bound) Escp(Case given, TimeSpan? timeLimit = null, int[]? lastOpen = null)
    {
        using Solver solver = Solver.CreateSolver(lastOpen is null ? "SCIP" : "GLOP");
        Constraint[][] seats = Shelters(solver, given, lastOpen);
        for (int tau = 1; tau <= given.Steps; tau++)
        {
            Variable[] x = [.. given.Stays.Select(row => row[tau] - row.ElementAtOrDefault(tau + 1)).Select(people => solver.MakeIntVar(people, people, ""))];
            for (int t = 1; t <= tau; t++)
            {
                Constraint[] leaving = [.. x.Select(before => Row(solver, 0, 0, (before, -1)))];
                x = [.. given.Places.Select(_ => solver.MakeIntVar(0, double.PositiveInfinity, ""))];
                foreach (int to in given.Places)
                {
                    seats[t][to].SetCoefficient(x[to], 1);
                    Constraint arriving = Row(solver, 0, 0, (x[to], -1));
                    foreach (int from in given.Places.Where(from => CanMove(given, from, to)))
                    {
                        Variable z = solver.MakeIntVar(0, double.PositiveInfinity, "");
                        leaving[from].SetCoefficient(z, 1);
                        arriving.SetCoefficient(z, 1);
                        solver.Objective().SetCoefficient(z, given.MoveCost * given.Metres[from, to] / 1000);
                    }
                }
            }
        }

        return Solve(solver, timeLimit);
    }

    /// <summary>Equations 4.2.16 to 4.2.26, with variables for each person.</summary>
    public static double? Essp(Case given)
    {
        using Solver solver = Solver.CreateSolver("SCIP");
        Constraint[][] seats = Shelters(solver, given, null);
        foreach ((int start, int tau) in given.Places.SelectMany(m => Enumerable.Range(0, given.Stays[m][0]).Select(n => (m, given.Stays[m].Count(staying => staying > n) - 1))))
        {
            Variable[] before = [.. given.Places.Select(m => solver.MakeIntVar(m == start ? 1 : 0, m == start ? 1 : 0, ""))];
            for (int t = 1; t <= tau; t++)
            {
                Variable[] x = [.. given.Places.Select(_ => solver.MakeBoolVar(""))];
                Row(solver, 1, 1, [.. x.Select(here => (here, 1.0))]);
                foreach (int to in given.Places)
                {
                    seats[t][to].SetCoefficient(x[to], 1);
                    foreach (int from in given.Places)
                    {
                        Variable z = solver.MakeIntVar(0, CanMove(given, from, to) ? 1 : 0, "");
                        Row(solver, -1, double.PositiveInfinity, (z, 1), (before[from], -1), (x[to], -1));
                        Row(solver, double.NegativeInfinity, 0, (z, 1), (before[from], -1));
                        Row(solver, double.NegativeInfinity, 0, (z, 1), (x[to], -1));
                        solver.Objective().SetCoefficient(z, CanMove(given, from, to) ? given.MoveCost * given.Metres[from, to] / 1000 : 0);
                    }
                }

                before = x;
            }
        }

        return Solve(solver, null).Objective;
    }

    private static bool CanMove(Case given, int from, int to) => from == to || (double.IsFinite(given.Metres[from, to]) && given.Shelters[to].Capacity is not null);

    // The y variables, and for each step and shelter the capacity constraint that people are still to be added to.
    private static Constraint[][] Shelters(Solver solver, Case given, int[]? lastOpen)
    {
        Constraint[][] seats = [.. Enumerable.Range(0, given.Steps + 1).Select(_ => new Constraint[given.Shelters.Count])];
        foreach (int m in given.Places)
        {
            Pin[] pins = [.. given.Pins.Where(pin => pin.Shelter == m), .. lastOpen is null ? [] : new[] { new Pin(m, PinKind.Announced, lastOpen[m]) }];
            Variable before = solver.MakeIntVar(1, 1, "");
            for (int t = 1; t <= given.Steps; t++)
            {
                bool open = pins.Any(pin => pin.Kind != PinKind.ReopenBy && t <= pin.Step);
                bool closed = pins.Any(pin => pin.Kind == PinKind.ReopenBy ? t >= pin.Step : pin.Kind == PinKind.Announced && t > pin.Step);
                Variable y = solver.MakeIntVar(open ? 1 : 0, closed ? 0 : 1, "");
                solver.Objective().SetCoefficient(y, given.Shelters[m].OperatingCost!.Value);
                Row(solver, double.NegativeInfinity, 0, (y, 1), (before, -1));
                seats[t][m] = Row(solver, double.NegativeInfinity, 0, (y, -(given.Shelters[m].Capacity * (100 - given.ReservePercent) / 100 ?? given.Stays[m][0])));
                before = y;
            }
        }

        return seats;
    }

    private static Constraint Row(Solver solver, double least, double most, params (Variable Variable, double Coefficient)[] terms)
    {
        Constraint row = solver.MakeConstraint(least, most);
        Array.ForEach(terms, term => row.SetCoefficient(term.Variable, term.Coefficient));
        return row;
    }

    private static (double? Objective, double Bound) Solve(Solver solver, TimeSpan? timeLimit)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.SetTimeLimit((long)(timeLimit ?? TimeSpan.FromMinutes(5)).TotalMilliseconds);
        return solver.Solve(parameters) is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? (solver.Objective().Value(), solver.IsMip() ? solver.Objective().BestBound() : 0)
            : (null, 0);
    }
}
