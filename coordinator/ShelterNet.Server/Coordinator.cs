using ShelterNet.Planning;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;

namespace ShelterNet.Server;

/// <summary>
/// The city and its store, kept the same. It has no threads and no network of its own,
/// so the fault simulation runs exactly what <c>serve</c> does.
/// </summary>
internal sealed class Coordinator
{
    // An epoch rises by a random step, so that two starts from one backup take different ones.
    private const int LongestEpochStep = 1000;

    // A wrong time zone is an hour or more.
    private const long DoubtedStopMs = 55 * 60_000;

    private readonly Lock _gate = new();
    private readonly Database _database;
    private readonly long _startedAt;
    private readonly long _startedMs;
    private City _city;
    private long _dataVersion;

    public Coordinator(Database database, TimeProvider time, Random random)
    {
        _database = database;
        Time = time;
        _startedAt = time.GetTimestamp();
        _dataVersion = database.Number("PRAGMA data_version");
        _city = CityReader.Read(database) ?? new City
        {
            Now = new Moment(0, time.GetUtcNow()),
            Event = new EventRecord(1, EventKind.Standby, "", Hazards.None, new Moment(0, time.GetUtcNow())),
            Settings = new CitySettings(),
            Map = new TownMap([], []),
        };

        // Only the wall clock can say how long the coordinator was down, and it may have jumped. That is safe for the age of a
        // figure, which then looks too great. It is not for people on their way, whose seats would be given to others.
        long stoppedMs = _city.Now.Ms, downMs = (long)Math.Max(0, (time.GetUtcNow() - _city.Now.Wall).TotalMilliseconds);
        _startedMs = stoppedMs + downMs;
        Change((city, _) =>
        {
            if (downMs >= DoubtedStopMs)
            {
                database.Execute("REPLACE INTO pauses VALUES (?1, ?2)", stoppedMs, downMs);
                city.Changes.StartOver = true;
            }

            city.Settings = city.Settings with { Epoch = city.Settings.Epoch + 1 + random.Next(LongestEpochStep) };
            CityWriter.WriteEvent(database, city.Event);
            city.Log("coordinator", "start");
            city.ReviewAllPlans();
        });
    }

    public TimeProvider Time { get; }

    /// <summary>Why the last write failed, until one succeeds.</summary>
    public string? StoreProblem { get; private set; }

    /// <summary>Reports wait while <paramref name="read"/> runs, so it copies out what it needs and does slow work afterwards.</summary>
    public T Read<T>(Func<City, T> read)
    {
        lock (_gate)
        {
            _city.Now = Now();
            return read(_city);
        }
    }

    /// <summary>The change is on disk when this returns. If anything throws, the city and the store are as they were.</summary>
    public T Change<T>(Func<City, Database, T> change)
    {
        lock (_gate)
        {
            City city = _city;
            TownMap map = city.Map;
            Changes changes = city.Changes = new Changes();
            city.Now = Now();
            try
            {
                T result = _database.InTransaction(() =>
                {
                    T changed = change(city, _database);
                    if (changes.Any)
                    {
                        CityWriter.Write(_database, city);
                    }

                    return changed;
                });
                StoreProblem = changes.Any ? null : StoreProblem;
                if (changes.StartOver)
                {
                    Reload(city.Map);
                }

                return result;
            }
            catch (Exception problem) when (problem is not InputException || changes.Any)
            {
                StoreProblem = problem is StoreException ? problem.Message : StoreProblem;
                Reload(map);
                throw;
            }
        }
    }

    public void Change(Action<City, Database> change) => Change((city, database) =>
    {
        change(city, database);
        return true;
    });

    /// <summary>Takes in what <c>enrol</c> and <c>revoke</c> have written from another process.</summary>
    public void NoticeOtherWriters()
    {
        lock (_gate)
        {
            long version = _database.Number("PRAGMA data_version");
            if (version != _dataVersion)
            {
                CityReader.ReadTerminals(_database, _city);
                _dataVersion = version;
                _city.ReviewAllPlans();
            }
        }
    }

    /// <summary>Closes the store, once any change under way has finished.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _database.Dispose();
        }
    }

    private Moment Now() => new(_startedMs + (long)Time.GetElapsedTime(_startedAt).TotalMilliseconds, Time.GetUtcNow());

    private void Reload(TownMap map)
    {
        _city = CityReader.Read(_database, map) ?? _city;
        _city.ReviewAllPlans();
    }
}
