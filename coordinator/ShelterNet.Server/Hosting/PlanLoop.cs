using System.Diagnostics;
using ShelterNet.Protocol;
using ShelterNet.Server.Broker;
using ShelterNet.Server.Plans;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Hosting;

/// <summary>
/// The coordinator's own work, in three loops that never wait for each other: solving, issuing plans, and upkeep.
/// So a solve that fails or hangs leaves the last plans in force, and holds up neither reports nor orders.
/// </summary>
internal sealed partial class PlanLoop(Coordinator coordinator, IBroker broker, Replanner replanner, Metrics metrics, ILogger<PlanLoop> log)
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan UpkeepPace = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan TrimEvery = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongRest = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan SlowSolve = TimeSpan.FromMinutes(2);

    private int _sentAllAtConnection;
    private long _solvingSince;
    private long _trimmedAt = Stopwatch.GetTimestamp();
    private string? _solveFailure;

    /// <summary>Why plans are not being renewed; null when they are.</summary>
    public string? Problem => _solvingSince is not 0 and var since && Stopwatch.GetElapsedTime(since) > SlowSolve ? "A solve has run for over two minutes." : _solveFailure;

    /// <returns>What stops it. A solve under way is abandoned, since it holds nothing.</returns>
    public Func<ValueTask> Start()
    {
        var stopping = new CancellationTokenSource();
        new Thread(() => RepeatSolving(stopping.Token)) { IsBackground = true, Name = "planner" }.Start();
        Task running = Task.WhenAll(RepeatAsync("Issuing plans", Pace, IssueAsync, stopping.Token), RepeatAsync("Upkeep", UpkeepPace, KeepUpAsync, stopping.Token));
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
        await KeepUpAsync();
        Solve();
        return await IssueAsync();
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

    private async Task<bool> IssueAsync()
    {
        int connection = broker.Connections;
        bool sendAll = connection != _sentAllAtConnection;
        if (!sendAll && !coordinator.Read(PlanIssuer.IsReviewDue))
        {
            return false;
        }

        (string Topic, byte[] Message)[] plans = coordinator.Change((city, _) =>
        {
            List<Door> issued = PlanIssuer.Review(city);
            return (sendAll ? city.Doors.Values.Where(door => door.SecretHash is not null) : issued)
                .SelectMany(door => door.Plan is { } plan ? [(Topics.Plan(door.Id), plan.Encode())] : Array.Empty<(string, byte[])>()).ToArray();
        });
        _sentAllAtConnection = connection;
        await Parallel.ForEachAsync(plans, new ParallelOptions { MaxDegreeOfParallelism = broker.MostAtOnce }, async (plan, _) => await broker.PublishAsync(plan.Topic, plan.Message));
        metrics.PlansSent(plans.Length);
        return plans.Length > 0;
    }

    private async Task KeepUpAsync()
    {
        coordinator.NoticeOtherWriters();
        await broker.DropRevokedAsync();
        if (Stopwatch.GetElapsedTime(_trimmedAt) > TrimEvery && !coordinator.Change((city, database) => HistoryLimit.Trim(database, city.Now.Ms)))
        {
            _trimmedAt = Stopwatch.GetTimestamp();
        }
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
