using ShelterNet.Planning;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Core;

/// <summary>
/// Lets a command enrol and revoke, whether or not a coordinator is running on the folder. It stores only credentials
/// and the log. The coordinator does the rest when it finds them, which a running one does within a second.
/// </summary>
internal sealed class CoordinatorBeside : ICoordinator, IDisposable
{
    private readonly Database _database;

    public CoordinatorBeside(DataFolder folder)
    {
        _database = folder.OpenBeside();
        try
        {
            City = CityReader.Read(_database) ?? throw new InputException($"{folder.Root} holds no shelters yet.");
            City = WithStoredTerminals();
        }
        catch
        {
            _database.Dispose();
            throw;
        }
    }

    public City City { get; private set; }

    public T Change<T>(string who, Func<Change, T> decide)
    {
        (T result, City) = _database.InTransaction(() =>
        {
            City before = WithStoredTerminals();
            var change = new Change(before with { Now = before.Now with { Wall = DateTimeOffset.UtcNow } }, who);
            T decided = decide(change);
            foreach (Door door in change.City.Shelters.ChangedSince(before.Shelters)
                .SelectMany(each => each.After.Doors))
            {
                TerminalRows.Write(_database, before.FindDoor(door.Id), door);
            }

            change.Actions.ForEach(action => HistoryRows.WriteAction(_database, action));
            return (decided, change.City);
        });
        return result;
    }

    public void Dispose() => _database.Dispose();

    private City WithStoredTerminals()
    {
        // A shelter that is newer than this command's view of the city is none of its business.
        var change = new Change(City, Coordinator.Itself);
        change.Adopt(TerminalRows.Read(_database).Where(terminal => City.Find(terminal.Shelter.Value) is not null));
        return change.City;
    }
}
