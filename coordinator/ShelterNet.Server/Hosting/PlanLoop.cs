using System.Diagnostics;
using ShelterNet.Protocol;
using ShelterNet.Server.Core;
using ShelterNet.Server.Links;
using ShelterNet.Server.Monitoring;
using ShelterNet.Server.Plans;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Hosting;

/// <summary>
/// The coordinator's own work, in three loops that never wait for each other: solving, issuing plans, and upkeep.
/// So a solve that fails or hangs leaves the last plans in force, and holds up neither reports nor orders.
/// </summary>
internal sealed partial class PlanLoop(
    Coordinator coordinator,
    IBroker broker,
    Replanner replanner,
    Dispatcher dispatcher,
    Upkeep upkeep,
    Metrics metrics,
    ILogger<PlanLoop> log)
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan UpkeepPace = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongRest = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan SlowSolve = TimeSpan.FromMinutes(2);

    private int _sentAllAtConnection;
    private long _solvingSince;
    private string? _solveFailure;

    /// <summary>Why plans are not being renewed; null when they are.</summary>
    public string? Problem => _solvingSince is not 0 and var since && Stopwatch.GetElapsedTime(since) > SlowSolve ? "A solve has run for over two minutes." : _solveFailure;

    /// <returns>What stops it. A solve under way is abandoned, since it holds nothing.</returns>
    public Func<ValueTask> Start()
    {
        var stopping = new CancellationTokenSource();
        new Thread(() => RepeatSolving(stopping.Token)) { IsBackground = true, Name = "planner" }.Start();
        Task running = Task.WhenAll(
            RepeatAsync("Issuing plans", Pace, () => Task.FromResult(Issue()), stopping.Token),
            RepeatAsync("Upkeep", UpkeepPace, upkeep.TurnAsync, stopping.Token));
        return async () =>
        {
            await stopping.CancelAsync();
            await running;
        };
    }

    /// <summary>One turn of solving and issuing, for a host that is stepped.</summary>
    /// <returns>Whether any plan was sent.</returns>
    public async Task<bool> StepAsync()
    {
        await upkeep.TurnAsync();
        Solve();
        return Issue();
    }

    private void RepeatSolving(CancellationToken stopping)
    {
        TimeSpan pause;
        do
        {
            long started = Stopwatch.GetTimestamp();
            try
            {
                Solve();

                // Only a very large city's solves are long enough to need a rest after them, which leaves reports their share of the cores.
                pause = Stopwatch.GetElapsedTime(started) > LongRest ? LongRest : Pace;
            }
            catch (Exception problem)
            {
                metrics.SolveFailed();
                if (problem.Message != _solveFailure && !stopping.IsCancellationRequested)
                {
                    LogSolveFailed(problem);
                }

                (_solveFailure, pause) = (problem.Message, LongRest);
            }
        }
        while (!stopping.WaitHandle.WaitOne(pause));
    }

    private void Solve()
    {
        _solvingSince = Stopwatch.GetTimestamp();
        try
        {
            if (replanner.ReplanIfDue())
            {
                metrics.Solved(Stopwatch.GetElapsedTime(_solvingSince));
                _solveFailure = null;
            }
        }
        finally
        {
            _solvingSince = 0;
        }
    }

    private bool Issue()
    {
        int connection = broker.Connections;
        List<Door> doors = dispatcher.Review();
        if (connection != _sentAllAtConnection)
        {
            doors = [.. coordinator.City.Terminals.Where(door => !door.IsRevoked)];
            _sentAllAtConnection = connection;
        }

        int sent = 0;
        foreach (Door door in doors)
        {
            if (door.Plan is { } plan)
            {
                broker.Publish(Topics.Plan(door.Id), plan.Encode());
                sent++;
            }
        }

        metrics.PlansSent(sent);
        return sent > 0;
    }

    private async Task RepeatAsync(string work, TimeSpan pace, Func<Task> turn, CancellationToken stopping)
    {
        string? lastFailure = null;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await turn();
                lastFailure = null;
            }
            catch (Exception problem)
            {
                if (problem.Message != lastFailure)
                {
                    LogFailed(problem is IOException ? null : problem, work, problem.Message);
                }

                lastFailure = problem.Message;
            }

            await Task.Delay(lastFailure is null ? pace : LongRest, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Error, "A solve failed. The last plans stay in force, and it will be tried again.")]
    private partial void LogSolveFailed(Exception problem);

    [LoggerMessage(LogLevel.Error, "{Work} failed, and will be tried again: {Cause}")]
    private partial void LogFailed(Exception? unexpected, string work, string cause);
}
