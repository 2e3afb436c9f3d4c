using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using static System.FormattableString;

namespace ShelterNet.Planning.Closing;

/// <summary>
/// What a closing schedule is asked for. Step 0 is now. Bad values, sizes past the limits and problems that no schedule
/// can solve are all refused here, with an <see cref="InputException"/>.
/// </summary>
internal sealed class ClosingProblem
{
    public const int MostSteps = 60;
    public const int MostPlaces = 3_000;
    public const int MostShelterSteps = 12_000;
    public const int MostPlaceSteps = 40_000;
    public const int MostPeople = 10_000_000;
    public const double MostCost = 1e12;

    /// <param name="stays">For each shelter, how many of those in it now still need a shelter at steps 0 to T.</param>
    /// <param name="moveCost">λ: the cost of moving one person one km, in the unit of the operating costs.</param>
    /// <param name="reservePercent">The share of each shelter's seats to leave free.</param>
    public ClosingProblem(
        IReadOnlyList<Shelter> shelters, Distances distances, IReadOnlyList<int[]> stays, double moveCost, IEnumerable<Pin>? pins = null, double reservePercent = 0)
    {
        (Shelters, Distances, Stays, MoveCost, Pins, ReservePercent) = (shelters, distances, stays, moveCost, [.. (pins ?? []).Distinct()], reservePercent);
        Require(shelters.Count > 0 && stays.Count == shelters.Count, $"A schedule needs at least one shelter, and stays for each.");
        Require(moveCost is >= 0 and <= MostCost, $"The move cost must be from 0 to {MostCost:N0}, not {moveCost}.");
        Require(reservePercent is >= 0 and < 100, $"The reserve must be at least 0% and under 100%, not {reservePercent}%.");
        Steps = stays[0].Length - 1;
        Require(Steps is >= 1 and <= MostSteps, $"A schedule covers 1 to {MostSteps} steps after step 0, not {Steps}.");
        Capacities = [.. shelters.Select((shelter, index) => Math.Min(MostPeople, shelter.Capacity ?? stays[index].FirstOrDefault()))];
        CostPerStep = [.. shelters.Zip(Capacities, (shelter, seats) => shelter.OperatingCost ?? (seats == 0 ? 0 : FacilityCosts.ByType(shelter) ?? FacilityCosts.BySize(seats)))];
        CheckRows();
        CheckSize();

        int[] seats = [.. Capacities.Select((capacity, index) => shelters[index].Capacity is null ? capacity : (int)Math.Floor((capacity * (100 - reservePercent) / 100) + 1e-9))];
        var km = new KmTable(shelters.Count, [.. Enumerable.Range(0, seats.Length).Where(place => seats[place] > 0)], Kilometres);
        Instance = Pinned(new(Steps, seats, [.. CostPerStep], [], [], km, Instance.GroupsOf(stays.Select(row => Array.ConvertAll(row, people => (double)people))), moveCost), Pins);
        CheckPins();
        if (Shortage.Find(Instance, Instance.Latest) is { } shortage)
        {
            string cause = (shortage.OutOfReach ? " within reach" : "") + (reservePercent > 0 ? Invariant($", with {reservePercent}% kept in reserve") : "")
                + (Pins.Any(pin => pin.Latest < shortage.Step) ? ", once the shelters that must close by then have" : "");
            throw new InputException(Invariant($"No schedule is possible: at step {shortage.Step}, {shortage.SeatsMissing} seats are missing for {shortage.People} people{cause}."));
        }
    }

    public IReadOnlyList<Shelter> Shelters { get; }

    public Distances Distances { get; }

    public IReadOnlyList<int[]> Stays { get; }

    public double MoveCost { get; }

    public IReadOnlyList<Pin> Pins { get; }

    public double ReservePercent { get; }

    /// <summary>T: the last step.</summary>
    public int Steps { get; }

    /// <summary>Seats before the reserve. A shelter of unknown capacity may keep those who are in it now, but nobody is sent there.</summary>
    public IReadOnlyList<int> Capacities { get; }

    /// <summary>As given, or else by type of facility in thousand yen a month.</summary>
    public IReadOnlyList<double> CostPerStep { get; }

    public Instance Instance { get; }

    /// <summary>The cost of the step that is under way, which no schedule can change.</summary>
    public double Step0OperatingCost => Enumerable.Range(0, Shelters.Count).Where(IsOpenNow).Sum(shelter => CostPerStep[shelter]);

    /// <summary>Shelters whose operating cost had to be assumed.</summary>
    public IEnumerable<Shelter> WithUnknownCost => Shelters.Where((shelter, index) => shelter.OperatingCost is null && Capacities[index] > 0);

    public bool IsOpenNow(int shelter) => Capacities[shelter] > 0 && !Pins.Any(pin => pin.Shelter == shelter && pin.IsClosedAlready);

    public Instance Without(Pin pin) => Pinned(Instance, Pins.Where(other => other != pin));

    private static void Require(bool holds, FormattableString otherwise)
    {
        if (!holds)
        {
            throw new InputException(Invariant(otherwise));
        }
    }

    private static Instance Pinned(Instance instance, IEnumerable<Pin> pins)
    {
        ILookup<int, Pin> byShelter = pins.ToLookup(pin => pin.Shelter);
        return instance with
        {
            Earliest = [.. instance.Seats.Select((_, place) => byShelter[place].Select(pin => pin.Earliest).Append(0).Max())],
            Latest = [.. instance.Seats.Select((seats, place) => byShelter[place].Select(pin => pin.Latest).Append(seats > 0 ? instance.Steps : 0).Min())],
        };
    }

    private double Kilometres(int from, int to)
    {
        double metres = from != to && Shelters[to].Capacity is null ? double.PositiveInfinity : Distances[from, to];
        return metres is (>= 0 and <= MostCost) or double.PositiveInfinity
            ? metres / 1000
            : throw new InputException(Invariant($"The distance from {Shelters[from].Id} to {Shelters[to].Id} is {metres} m, which cannot be right."));
    }

    private void CheckRows()
    {
        foreach ((int index, int[] row) in Stays.Index())
        {
            string id = Shelters[index].Id;
            Require(row.Length == Steps + 1 && row.Min() >= 0, $"Shelter {id} needs a number of people, not below zero, for each of steps 0 to {Steps}.");
            int rise = Enumerable.Range(1, Steps).FirstOrDefault(step => row[step] > row[step - 1]);
            Require(rise == 0, $"The stays of shelter {id} rise at step {rise}.");
            Require(Capacities[index] >= 0, $"Shelter {id} has a negative capacity.");
            Require(CostPerStep[index] is >= 0 and <= MostCost, $"The operating cost of shelter {id} must be from 0 to {MostCost:N0}, not {CostPerStep[index]}.");
        }
    }

    private void CheckSize()
    {
        int shelters = Capacities.Count(capacity => capacity > 0);
        Require(Stays.Sum(row => (long)row[0]) <= MostPeople, $"A schedule takes at most {MostPeople:N0} people.");
        Require(
            Shelters.Count <= MostPlaces && Shelters.Count * Steps <= MostPlaceSteps && shelters * Steps <= MostShelterSteps,
            $"{Shelters.Count:N0} places, {shelters:N0} of them with seats, over {Steps} steps are too many. The limits are {MostPlaces:N0} places, {MostPlaceSteps:N0} places × steps and {MostShelterSteps:N0} shelters × steps. Plan by district, or in longer steps.");
    }

    private void CheckPins()
    {
        foreach (Pin pin in Pins)
        {
            Require(pin.Shelter >= 0 && pin.Shelter < Shelters.Count, $"A date is pinned for a shelter that is not in the list.");
            (string id, int earliest, int latest) = (Shelters[pin.Shelter].Id, Instance.Earliest[pin.Shelter], Instance.Latest[pin.Shelter]);
            Require(pin.Step >= 0 && pin.Earliest <= Steps, $"Shelter {id} is pinned to step {pin.Step}, but the steps are 0 to {Steps}.");
            Require(earliest == 0 || Instance.Seats[pin.Shelter] > 0, $"Shelter {id} has no seats, so it cannot be kept open.");
            Require(earliest <= latest, $"Shelter {id} cannot both stay open until step {earliest} and be closed at step {latest + 1}.");
        }
    }
}
