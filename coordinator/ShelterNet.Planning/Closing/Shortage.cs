using ShelterNet.Planning.Closing.Routing;

namespace ShelterNet.Planning.Closing;

/// <summary>The first step at which a schedule cannot seat everyone, however they are moved.</summary>
/// <param name="OutOfReach">There are seats enough, but no way to them.</param>
internal sealed record Shortage(int Step, int People, int SeatsMissing, bool OutOfReach)
{
    /// <summary>Null if everyone fits.</summary>
    public static Shortage? Find(Instance instance, int[] lastOpen)
    {
        if (Fits(instance, lastOpen))
        {
            return null;
        }

        double[] people = instance.PeopleByStep(), seats = instance.SeatsByStep(lastOpen);
        bool connected = instance.IsConnected();
        return Enumerable.Range(1, instance.Steps)
            .Select(step => new Shortage(step, Whole(people[step]), Whole(connected ? people[step] - seats[step] : Unplaced(instance, lastOpen, step)), false))
            .Select(shortage => shortage with { OutOfReach = shortage.SeatsMissing > Whole(people[shortage.Step] - seats[shortage.Step]) })
            .FirstOrDefault(shortage => shortage.SeatsMissing > 0);
    }

    public static bool Fits(Instance instance, int[] lastOpen) =>
        instance.HasSeats(lastOpen) && (instance.IsConnected() || Whole(Unplaced(instance, lastOpen, instance.Steps)) == 0);

    private static int Whole(double people) => (int)Math.Max(0, Math.Ceiling(people - (10 * MoveProgram.Nobody)));

    private static double Unplaced(Instance instance, int[] lastOpen, int steps)
    {
        var program = new MoveProgram(instance.WithFreeMoves() with
        {
            Steps = steps,
            Groups = [.. instance.Groups.Select(group => group with { Until = Math.Min(group.Until, steps) })],
        });
        program.Solve(lastOpen, Deadline.Never);
        return program.Unplaced();
    }
}
