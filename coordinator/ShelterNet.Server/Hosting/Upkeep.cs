using System.Diagnostics;
using ShelterNet.Server.Core;
using ShelterNet.Server.Links;
using ShelterNet.Server.Rules.Attention;
using ShelterNet.Server.Store;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Server.Hosting;

/// <summary>Work that nobody asks for. Each turn does a little, so that reports never wait long behind it.</summary>
internal sealed partial class Upkeep(
    Coordinator coordinator, IBroker broker, AddressBook addresses, DataFolder folder, ILogger<Upkeep> log)
{
    private const int MostTerminalsNamed = 50;
    private const int MostPartsSweptInATurn = 20;

    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TrimEvery = TimeSpan.FromHours(1);

    private long? _lookedAt;
    private long? _trimmedAt;
    private string[] _warned = [];
    private (long Samples, long Departures) _excess;

    public async Task TurnAsync()
    {
        coordinator.NoticeOtherWriters();
        await broker.DropRevokedAsync();
        if (IsDue(_lookedAt, LookEvery))
        {
            _lookedAt = Stopwatch.GetTimestamp();
            addresses.Refresh();
            Warn();
        }

        for (int parts = 0; parts < MostPartsSweptInATurn && coordinator.SweepLayers(); parts++)
        {
            await Task.Delay(1);
        }

        TrimHistory();
    }

    private static bool IsDue(long? last, TimeSpan every) =>
        last is null || Stopwatch.GetElapsedTime(last.Value) > every;

    private void Warn()
    {
        Concern[] concerns = [.. addresses.Concerns(coordinator.City)];
        string[] warnings =
        [
            .. concerns.Where(concern => concern.Kind == ConcernKind.CertificateExpiring)
                .Select(
                    concern => $"The certificate runs out on {concern.Detail}, and terminals will then be cut off."),
            .. concerns.Where(concern => concern.Kind == ConcernKind.CutOff).GroupBy(concern => concern.Detail)
                .Select(CutOff),
        ];
        foreach (string warning in warnings.Except(_warned))
        {
            LogWarning(warning);
        }

        _warned = warnings;
    }

    private static string CutOff(IGrouping<string?, Concern> terminals)
    {
        string cause = terminals.Key switch
        {
            "address" => "the address that they were given is no longer this coordinator's",
            "port" => "the broker's port, or its use of TLS, has changed",
            "name" => "the certificate no longer covers the name that they were given (see --name)",
            "certificate" => "they trust another certificate than the one now in use",
            _ => "the certificate has expired",
        };
        int more = terminals.Count() - MostTerminalsNamed;
        return $"These terminals can no longer reach the coordinator, because {cause}: "
            + string.Join(", ", terminals.Take(MostTerminalsNamed).Select(concern => concern.Terminal))
            + (more > 0 ? $", and {more:N0} more that the dashboard lists" : "")
            + ". Put that right, or enrol them again.";
    }

    private void TrimHistory()
    {
        if (_excess.Samples > 0 || _excess.Departures > 0)
        {
            _excess = coordinator.Use(store => HistoryLimit.Drop(store, _excess));
        }
        else if (IsDue(_trimmedAt, TrimEvery)
            && !coordinator.Use(store => HistoryLimit.Coarsen(store, coordinator.Now.Ms)))
        {
            _trimmedAt = Stopwatch.GetTimestamp();
            using Database reader = folder.OpenForReading();
            _excess = HistoryLimit.Excess(reader);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private partial void LogWarning(string warning);
}
