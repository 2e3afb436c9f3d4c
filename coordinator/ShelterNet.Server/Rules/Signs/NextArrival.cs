using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Signs;

/// <summary>What a page at a shelter should tell the next party, by the same rule and plan as its own door.</summary>
internal static class NextArrival
{
    /// <returns>Null while the shelter's terminal is silent: it is deciding alone, and its plan may be spent.</returns>
    public static Instruction? At(ShelterRecord shelter, City city, CityOutlook outlook, int partySize = 1)
    {
        Door? door = shelter.GuidingDoorsAt(city.Now.Ms).MaxBy(door => door.Arrivals);
        if (door is { Report: { } report, Plan: { } plan } && plan.Series == report.Series)
        {
            return plan.InstructionFor(report.Totals, partySize);
        }

        if (door is { IsHand: false, Report.Sign: var shown })
        {
            return shown;
        }

        if (shelter.HasSilentDoorAt(city.Now.Ms))
        {
            return null;
        }

        if (shelter.IsOpen && (!shelter.IsMarkedFull || city.Settings.AdmitAll))
        {
            return Instruction.ComeIn;
        }

        // Nobody counts here, so no seats are kept for its people anywhere.
        ShelterRecord? elsewhere = outlook.Of(shelter)?.Fallbacks
            .Select(block => city[ShelterNumber.OfIndex(block.To)])
            .FirstOrDefault(other => other.Number != shelter.Number && other.MayBeNamed);
        return elsewhere is null
            ? Instruction.AskStaff
            : new Instruction(Advice.GoTo, elsewhere.Number.Value, reserved: false);
    }
}
