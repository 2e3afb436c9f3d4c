using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Core;
using ShelterNet.Server.Monitoring;
using ShelterNet.Server.Rules.Counting;

namespace ShelterNet.Server.Links;

/// <summary>Where reports come in, by any road. Those that wait together share one write to disk, which is what lets thousands report at once.</summary>
internal sealed partial class ReportInbox(Coordinator coordinator, Metrics metrics, ILogger<ReportInbox> log)
{
    private const int MostInAWrite = 500;

    private readonly Channel<Waiting> _waiting = Channel.CreateBounded<Waiting>(20_000);
    private readonly ConcurrentDictionary<string, TokenBucket> _buckets = new();

    /// <summary>Raised on the storing thread, so a handler only takes note.</summary>
    public event Action<Report>? Stored;

    /// <summary>Completes once the report is on disk, and only then may it be acknowledged.</summary>
    /// <param name="terminalId">Who the transport knows the sender to be.</param>
    /// <exception cref="MessageException">It is not a report from that terminal, and has changed nothing.</exception>
    /// <exception cref="TooManyReportsException">That terminal has used up its allowance.</exception>
    public async Task StoreAsync(string terminalId, byte[] message) => await await EnqueueAsync(terminalId, message);

    /// <summary>As <see cref="StoreAsync"/>, for a caller that reads many terminals' reports in turn. The outer task waits only for room.</summary>
    public async Task<Task> EnqueueAsync(string terminalId, byte[] message)
    {
        if (!IsWithinItsRate(terminalId))
        {
            metrics.ReportRefused();
            throw new TooManyReportsException();
        }

        try
        {
            Report report = Report.Parse(message);
            var waiting = new Waiting(report.Terminal == terminalId ? report : throw new MessageException("'terminal' names another terminal"));
            await _waiting.Writer.WriteAsync(waiting);
            return waiting.Stored.Task;
        }
        catch (MessageException problem)
        {
            metrics.ReportRefused();
            LogRefused(terminalId, problem.Message);
            throw;
        }
    }

    /// <summary>Runs until <see cref="Close"/>, and stores everything that came before it. It blocks on the disk, so it needs a thread of its own.</summary>
    public void Run()
    {
        while (_waiting.Reader.WaitToReadAsync().AsTask().Result)
        {
            List<Waiting> batch = [];
            while (batch.Count < MostInAWrite && _waiting.Reader.TryRead(out Waiting? waiting))
            {
                batch.Add(waiting);
            }

            Store(batch);
        }
    }

    public void Close() => _waiting.Writer.TryComplete();

    // By terminal and not by connection, so that neither connecting again nor another road gives more.
    private bool IsWithinItsRate(string terminalId)
    {
        if (!_buckets.TryGetValue(terminalId, out TokenBucket? bucket)
            && coordinator.City.FindDoor(terminalId) is not null)
        {
            bucket = _buckets.GetOrAdd(terminalId, ReportRate.NewBucket(coordinator.Time));
        }

        return bucket?.TryTake() == true;
    }

    private void Store(List<Waiting> batch)
    {
        string? problemBefore = coordinator.StoreProblem;
        try
        {
            coordinator.Change(Coordinator.Itself, change => batch.ForEach(waiting => change.Accept(waiting.Report)));
        }
        catch (Exception problem)
        {
            if (problem.Message != problemBefore)
            {
                LogNotStored(problem is IOException ? null : problem, problem.Message);
            }

            batch.ForEach(waiting => waiting.Stored.SetException(problem));
            return;
        }

        foreach (Waiting waiting in batch)
        {
            metrics.ReportStored(Stopwatch.GetElapsedTime(waiting.CameAt));
            waiting.Stored.SetResult();
            Stored?.Invoke(waiting.Report);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A report from {Terminal} was refused: {Cause}")]
    private partial void LogRefused(string terminal, string cause);

    [LoggerMessage(LogLevel.Error, "Reports are not being stored, or acknowledged; terminals keep their totals and will send them again. {Cause}")]
    private partial void LogNotStored(Exception? unexpected, string cause);

    private sealed record Waiting(Report Report)
    {
        public long CameAt { get; } = Stopwatch.GetTimestamp();

        public TaskCompletionSource Stored { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}

internal sealed class TooManyReportsException() : IOException(
    $"A terminal may send {ReportRate.MessagesASecond} reports a second.");
