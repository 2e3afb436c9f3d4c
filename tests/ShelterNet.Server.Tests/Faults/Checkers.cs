using System.Text;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Faults;

/// <summary>
/// The rules, judged from what is really in each terminal's flash and on its sign, and from where the people really are.
/// They share no code with the coordinator's ledger. Each gives what is wrong, or nothing.
/// </summary>
internal static class Checkers
{
    public static IEnumerable<string> AtEveryStep(World world) => [.. NoSeatIsPromisedTwice(world), .. NoSignsFormACircle(world), .. EverySignIsSafe(world)];

    public static IEnumerable<string> OnceAllIsMended(World world) => [.. CountsAreExact(world), .. EveryTerminalHoldsItsNewestPlan(world)];

    private static IEnumerable<string> NoSeatIsPromisedTwice(World world)
    {
        foreach (var (i, truth) in world.Truths.Index().Where(shelter => !shelter.Item.CountLost))
        {
            var atItsDoors = world.Devices.Where(device => device.Shelter == i + 1).Sum(device => StillPromised(device, PlanBlock.Here));
            if (truth.AdmittedOnAPromise + atItsDoors > truth.Capacity + truth.Left)
            {
                yield return $"seat promised twice: S{i + 1} has {truth.Capacity} seats, has given {truth.AdmittedOnAPromise - truth.Left}, and its doors offer {atItsDoors} more";
            }

            var elsewhere = world.Devices.Sum(device => StillPromised(device, i + 1));
            if (!truth.WalkersLost && truth.SentOnAPromise + elsewhere > truth.Capacity + truth.Left)
            {
                yield return $"seat promised twice: S{i + 1} has {truth.Capacity} seats, has been sent {truth.SentOnAPromise - truth.Left}, and other doors offer {elsewhere} more";
            }
        }
    }

    private static int StillPromised(Device device, int to) =>
        device.InFlash.Blocks.Where(block => block.Reserved && block.To == to).Select(block => block.Until - device.InFlash.Totals.TotalFor(to)).Append(0).Max();

    // A blank terminal that has yet to reach the coordinator follows its standing plan, which nobody else can know.
    private static IEnumerable<string> NoSignsFormACircle(World world)
    {
        var pointsAt = world.Devices.Where(device => device.IsOn && device.Core.PlanVersion.Epoch > 0 && device.Sign.Instruction.Advice == Advice.GoTo)
            .ToLookup(device => device.Shelter, device => device.Sign.Instruction.To);
        bool Reaches(int from, int goal, int steps) => steps > 0 && pointsAt[from].Any(next => next == goal || Reaches(next, goal, steps - 1));
        return pointsAt.Where(shelter => Reaches(shelter.Key, shelter.Key, world.Truths.Length)).Select(shelter => $"circle: signs lead from S{shelter.Key} back to it");
    }

    private static IEnumerable<string> EverySignIsSafe(World world)
    {
        foreach (var device in world.Devices.Where(device => device.IsOn))
        {
            var sign = device.Sign;
            if (sign.Instruction.Advice == Advice.GoTo && (sign.Instruction.To == device.Shelter || Encoding.UTF8.GetString(sign.Place?.NameUtf8 ?? []) != $"避難所{sign.Instruction.To}"))
            {
                yield return $"unsafe sign: {device.Id} sends people on without naming another shelter";
            }

            if (device.Core.Mode == Mode.AdmitAll && sign.Instruction.Advice != Advice.ComeIn)
            {
                yield return $"unsafe sign: {device.Id} turns people away though its staff admit everyone";
            }

            if (sign.Closed && device.Core.Mode != Mode.AdmitAll && sign.Instruction.Advice == Advice.ComeIn)
            {
                yield return $"unsafe sign: {device.Id} invites people into a closed shelter";
            }
        }
    }

    private static IEnumerable<string> CountsAreExact(World world) => world.Truths.Index()
        .Select(shelter => (Id: $"S{shelter.Index + 1}", shelter.Item.Inside))
        .Where(shelter => world.Office.StateOf(shelter.Id).Occupancy != shelter.Inside)
        .Select(shelter => $"wrong count: {shelter.Id} holds {shelter.Inside}, and the coordinator says {world.Office.StateOf(shelter.Id)}");

    private static IEnumerable<string> EveryTerminalHoldsItsNewestPlan(World world) => world.Devices
        .Where(device => world.Office.NewestPlanOf(device.Id) is not { } message || Plan.Parse(message).Version is var newest
            && (newest.Epoch, newest.Number) != (device.Core.PlanVersion.Epoch, device.Core.PlanVersion.Number))
        .Select(device => $"old plan: {device.Id} does not hold the coordinator's newest");
}
