using ShelterNet.Planning.Closing;

namespace ShelterNet.Server.State;

/// <summary>A closing plan as it is shown and, once adopted, stored as JSON. Shelters are named by number.</summary>
/// <param name="CountedAt">When the occupancy that it starts from was read.</param>
/// <param name="Gap">The most by which it can be too dear, as a share of its cost; zero when proved optimal.</param>
/// <param name="AssumedCosts">Shelters whose operating cost was taken from Kobe's, in thousand yen a month.</param>
/// <param name="Methods">Its own costs first, then the baselines'.</param>
/// <param name="StepsDone">How many steps have been carried out.</param>
internal sealed record CitySchedule(
    int Event,
    DateTimeOffset CountedAt,
    ClosingRequest Request,
    double Gap,
    int AssumedCosts,
    int StaleCounts,
    MethodCosts[] Methods,
    StepSummary[] Steps,
    ScheduledShelter[] Shelters,
    ScheduledMove[] Moves,
    PricedPin[] PinCosts,
    int StepsDone);

/// <summary>What an operator asks of a closing schedule. The rest comes from the city as it stands.</summary>
/// <param name="Decline">People at steps 0, 1, … in any unit; null for Kobe's in 1995, by months.</param>
/// <param name="StartsOn">The date of step 0; null for today.</param>
/// <param name="MoveCost">For one person and one km, in the unit of the operating costs.</param>
internal sealed record ClosingRequest(
    double[]? Decline = null,
    DateOnly? StartsOn = null,
    int StepDays = 30,
    double MoveCost = 10,
    double ReservePercent = 0,
    int TimeLimitSeconds = 30,
    ShelterPin?[]? Pins = null);

internal sealed record ShelterPin(int Shelter, PinKind Kind, int Step);

internal sealed record MethodCosts(
    string Method, double Objective, double OperatingCost, double RelocationCost, int PeopleMoved);

/// <param name="PointsTo">Where its sign points once it has closed.</param>
/// <param name="Occupancy">As planned, at steps 0 to T.</param>
internal sealed record ScheduledShelter(int Number, int LastOpenStep, int? PointsTo, int[] Occupancy);

internal sealed record ScheduledMove(int Step, int From, int To, int People);

/// <param name="Cost">What would be saved without it.</param>
internal sealed record PricedPin(ShelterPin Pin, double Cost);
