using Microsoft.Data.Sqlite;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Operations;
using ShelterNet.Server.Plans;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Server.Tests.Rigs;

/// <summary>The real coordinator and store, with no threads and no network. The database is in memory.</summary>
internal sealed class Office : IDisposable
{
    private readonly Random _random;
    private Replanner _replanner = null!;

    public Office(IReadOnlyList<Shelter> shelters, int seed = 1)
    {
        _random = new Random(seed);
        Database = NewDatabase();
        Schema.Migrate(Database);
        Restart();
        Lists.ImportShelters(shelters);
        Events.Start(EventKind.Real, "Typhoon", Hazards.None);
    }

    public TwoClocks Clock { get; } = new();

    public Database Database { get; private set; }

    public Coordinator Coordinator { get; private set; } = null!;

    public ShelterOperations Shelters => new(Coordinator, "operator");

    public EventOperations Events => new(Coordinator, "operator");

    public ListOperations Lists => new(Coordinator, "operator");

    /// <summary>Shelters A, B, C … along a street, 300 m apart.</summary>
    public static Shelter[] Row(params int?[] capacities) =>
        [.. capacities.Select((capacity, i) => new Shelter($"{(char)('A' + i)}", $"第{i + 1}小学校", new GeoPoint(35 + (0.0027 * i), 135), capacity))];

    /// <summary>Forgets all but the store.</summary>
    public void Restart()
    {
        Coordinator = new Coordinator(Database, Clock, _random);
        _replanner = new Replanner(Coordinator);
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

    public void Receive(params IEnumerable<byte[]> reports) => Coordinator.Change((city, _) =>
    {
        foreach (var report in reports)
        {
            ReportInbox.Accept(city, Report.Parse(report));
        }
    });

    /// <summary>One turn of solving and issuing. Gives the plans to send.</summary>
    public List<(string Terminal, byte[] Plan)> Plan()
    {
        _replanner.ReplanIfDue();
        return !Coordinator.Read(PlanIssuer.IsReviewDue) ? []
            : Coordinator.Change((city, _) => PlanIssuer.Review(city).ConvertAll(door => (door.Id, door.Plan!.Encode())));
    }

    public byte[]? NewestPlanOf(string terminal) => Coordinator.Read(city => city.Doors[terminal].Plan?.Encode());

    public PublicState StateOf(string shelter) => Coordinator.Read(city => PublicState.Of(city.Shelter(shelter), city));

    public ShelterRecord RecordOf(string shelter) => Coordinator.Read(city => city.Shelter(shelter));

    public void Dispose() => Database.Dispose();

    private static Database NewDatabase() => new(":memory:", SqliteOpenMode.ReadWriteCreate);
}
