using System.Threading.Channels;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Core;
using ShelterNet.Server.SignArt;

namespace ShelterNet.Server.Links;

/// <summary>Answers reports that lack bitmaps, away from the thread that stores them. A request that is dropped comes again with the next report.</summary>
internal sealed partial class ArtDelivery(Coordinator coordinator, ReportInbox inbox, IBroker broker, SignPainter painter, ILogger<ArtDelivery> log)
{
    private readonly Channel<Report> _asking = Channel.CreateBounded<Report>(new BoundedChannelOptions(1000) { FullMode = BoundedChannelFullMode.DropWrite });

    /// <summary>The bitmaps that a terminal's report lacks, or null.</summary>
    public byte[]? Answer(string terminalId, Report report) =>
        coordinator.City.FindDoor(terminalId) is { IsRevoked: false } door ? painter.Answer(report, door.Plan) : null;

    /// <returns>What stops it.</returns>
    public Func<ValueTask> Start()
    {
        if (!painter.HasFont)
        {
            LogNoFont();
        }

        inbox.Stored += report => _ = painter.MayAnswer(report) && _asking.Writer.TryWrite(report);
        Task running = Task.Run(RunAsync);
        return async () =>
        {
            _asking.Writer.Complete();
            while (_asking.Reader.TryRead(out _))
            {
            }

            await running;
        };
    }

    private async Task RunAsync()
    {
        await foreach (Report report in _asking.Reader.ReadAllAsync())
        {
            try
            {
                if (Answer(report.Terminal, report) is { } art)
                {
                    broker.Publish(Topics.Art(report.Terminal), art);
                }
            }
            catch (Exception problem)
            {
                LogNotSent(problem, report.Terminal);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "No Japanese font was found, so LED signs get no new bitmaps and name shelters by number. Install Noto Sans CJK, or set SHELTERNET_SIGN_FONT to a font file.")]
    private partial void LogNoFont();

    [LoggerMessage(LogLevel.Error, "The bitmaps for {Terminal} could not be sent")]
    private partial void LogNotSent(Exception problem, string terminal);
}
