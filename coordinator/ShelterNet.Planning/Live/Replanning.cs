namespace ShelterNet.Planning.Live;

/// <summary>When <c>live</c> plans again.</summary>
internal static class Replanning
{
    public const int IntervalSeconds = 20;

    /// <summary>However fast plans are spent, they are not made more often than this.</summary>
    public const int LeastSeconds = 3;

    /// <param name="anyNearlySpent">Whether <see cref="IsNearlySpent"/> holds at any door.</param>
    public static bool IsDue(int secondsSincePlan, bool anyNearlySpent) => secondsSincePlan >= (anyNearlySpent ? LeastSeconds : IntervalSeconds);

    /// <param name="reservedPeople">All the people of a door's reserved blocks.</param>
    /// <param name="arrivalsSincePlan">Those it has let in or sent on since.</param>
    public static bool IsNearlySpent(int reservedPeople, int arrivalsSincePlan) =>
        arrivalsSincePlan > 0 && reservedPeople - arrivalsSincePlan <= Math.Max(2, arrivalsSincePlan / 2);
}
