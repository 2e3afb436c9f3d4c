using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Core;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.Store;
using ShelterNet.Server.Terminals;
using ShelterNet.Terminal.Virtual;

namespace ShelterNet.Server.Tests.Rigs;

/// <summary>A whole coordinator on loopback, in an event, with a terminal enrolled at each shelter.</summary>
internal sealed class Running : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly ScratchFolder _scratch = new();
    private readonly Dictionary<string, VirtualTerminal> _terminals = [];

    public DataFolder Folder { get; private set; } = null!;

    public CoordinatorHost Host { get; private set; } = null!;

    /// <summary>By shelter.</summary>
    public Dictionary<string, EnrolledTerminal> Enrolled { get; } = [];

    public ConcurrentQueue<string> Log { get; } = new();

    public Desk Operator => new(Host.Coordinator);

    public static Task<Running> StartAsync(params int?[] capacities) => StartAsync(settings => settings, capacities);

    public static Task<Running> StartAsync(DataFolder folder, params int?[] capacities) => StartAsync(settings => settings with { Folder = folder }, capacities);

    public static async Task<Running> StartAsync(Func<HostSettings, HostSettings> change, params int?[] capacities)
    {
        var running = new Running();
        var settings = change(new HostSettings(new DataFolder(running._scratch.PathOf("data")))
        {
            Logging = logging => logging.SetMinimumLevel(LogLevel.Debug).AddProvider(running),
            Prepare = coordinator =>
            {
                new Imports(coordinator, "operator").Shelters(Office.Row(capacities));
                new Desk(coordinator).Start(EventKind.Real, "Typhoon");
                foreach (var shelter in Office.Row(capacities))
                {
                    running.Enrolled[shelter.Id] = new Desk(coordinator).Enrol(shelter.Id);
                }
            },
        });
        (running.Folder, running.Host) = (settings.Folder, await CoordinatorHost.StartAsync(settings));
        return running;
    }

    /// <summary>The shelter's terminal, switched on if it was off.</summary>
    public VirtualTerminal Terminal(string shelter)
    {
        if (!_terminals.TryGetValue(shelter, out var terminal))
        {
            var addresses = Host.Addresses;
            var settings = new TerminalSettings(Enrolled[shelter].Id, Enrolled[shelter].Secret, addresses.BrokerHost, addresses.BrokerPort)
            {
                Tls = addresses.BrokerTls,
                Certificate = addresses.TrustedCertificate,
            };
            _terminals[shelter] = terminal = new VirtualTerminal(settings, new FileFlash(_scratch.PathOf(shelter), durable: false), TimeProvider.System);
        }

        return terminal;
    }

    public async Task CutPowerAsync(string shelter)
    {
        await _terminals[shelter].DisposeAsync();
        _terminals.Remove(shelter);
    }

    public int Occupancy(string shelter) => Host.Coordinator.City.Shelter(shelter).Occupancy;

    public Task UntilOccupancy(string shelter, int people) => Wait.Until(() => Occupancy(shelter) == people, $"{shelter} holds {people}");

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_terminals.Values.Select(terminal => terminal.DisposeAsync().AsTask()));
        await Host.DisposeAsync();
        _scratch.Dispose();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Log.Enqueue($"{formatter(state, exception)} {exception}");

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void IDisposable.Dispose()
    {
    }
}
