using Microsoft.Data.Sqlite;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Core;
using ShelterNet.Server.Plans;
using ShelterNet.Server.Rules.Attention;
using ShelterNet.Server.Rules.Counting;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.Rules.Signs;
using ShelterNet.Server.State;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Tests.Rigs;

/// <summary>The real coordinator and store, with no threads and no network. The database is in memory.</summary>
internal sealed class Office : IDisposable
{
    private static readonly Database Blank = Migrated();

    private readonly Random _random;
    private Replanner _replanner = null!;
    private Dispatcher _dispatcher = null!;

    public Office(IReadOnlyList<Shelter> shelters, int seed = 1, bool inEvent = true)
    {
        _random = new Random(seed);
        Database = NewDatabase();
        lock (Blank)
        {
            Blank.CopyTo(Database);
        }

        Restart();
        Desk.Imports.Shelters(shelters);
        if (inEvent)
        {
            Desk.Start(EventKind.Real, "Typhoon");
        }
    }

    public TwoClocks Clock { get; } = new();

    public Database Database { get; private set; }

    public Coordinator Coordinator { get; private set; } = null!;

    public Desk Desk => new(Coordinator);

    public City City => Coordinator.City;

    public CityOutlook Outlook => _replanner.Outlook;

    /// <summary>Shelters A, B, C … along a street, 300 m apart.</summary>
    public static Shelter[] Row(params int?[] capacities) => [.. capacities.Select((capacity, i) =>
        new Shelter($"{(char)('A' + i)}", $"第{i + 1}小学校", new GeoPoint(35 + (0.0027 * i), 135), capacity))];

    /// <summary>Forgets all but the store.</summary>
    public void Restart()
    {
        Coordinator = new Coordinator(Database, Clock, _random);
        var agenda = new PlanAgenda(Coordinator);
        _replanner = new Replanner(Coordinator, agenda);
        _dispatcher = new Dispatcher(Coordinator, agenda, _replanner);
    }

    public Database Backup()
    {
        var copy = NewDatabase();
        Backups.Copy(Database, copy);
        return copy;
    }

    public void Restore(Database backup)
    {
        Database.Dispose();
        Database = backup;
        Restart();
    }

    public void Receive(params IEnumerable<byte[]> reports) => Receive([.. reports.Select(Report.Parse)]);

    public void Receive(List<Report> reports) => Desk.Do(change => reports.ForEach(report => change.Accept(report)));

    /// <summary>One turn of solving and issuing. Gives the plans to send.</summary>
    public List<(string Terminal, byte[] Plan)> Plan()
    {
        _replanner.ReplanIfDue();
        return _dispatcher.Review().ConvertAll(door => (door.Id, door.Plan!.Encode()));
    }

    public byte[]? NewestPlanOf(string terminal) => City.FindDoor(terminal)?.Plan?.Encode();

    public PublicState StateOf(string shelter) => PublicState.Of(RecordOf(shelter), City);

    public ShelterRecord RecordOf(string shelter) => City.Shelter(shelter);

    /// <summary>Whether the dashboard asks for one.</summary>
    public bool AdvisesRecount(string shelter) => Concerns.In(City, Outlook)
        .Any(
            concern => concern.Kind == ConcernKind.RecountAdvised && concern.Shelter == RecordOf(shelter).Number.Value);

    public void Dispose() => Database.Dispose();

    private static Database NewDatabase() => new(":memory:", SqliteOpenMode.ReadWriteCreate);

    private static Database Migrated()
    {
        var database = NewDatabase();
        Schema.Migrate(database);
        return database;
    }
}
