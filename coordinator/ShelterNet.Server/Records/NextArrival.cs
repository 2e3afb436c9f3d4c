using ShelterNet.Protocol.Plans;

namespace ShelterNet.Server.Records;

/// <summary>What a page at a shelter should tell the next party, by the same rule and plan as that shelter's own door.</summary>
internal static class NextArrival
{
    /// <returns>Null while the shelter's terminal is silent: it is deciding alone, and anything said here may be spent.</returns>
    public static Instruction? At(ShelterRecord shelter, City city, int partySize = 1)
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

        if (shelter.Doors.Exists(other => other.ContactAt(city.Now.Ms) == Contact.Silent))
        {
            return null;
        }

        // Nobody counts here, so no seats are kept for its people anywhere.
        return shelter.IsOpen && (!shelter.IsMarkedFull || city.Settings.AdmitAll) ? Instruction.ComeIn
            : shelter.Outlook?.Fallbacks.Select(block => city[block.To + 1]).FirstOrDefault(other => other != shelter && other.MayBeNamed) is { } elsewhere
                ? new Instruction(Advice.GoTo, elsewhere.Number, reserved: false)
            : Instruction.AskStaff;
    }
}
