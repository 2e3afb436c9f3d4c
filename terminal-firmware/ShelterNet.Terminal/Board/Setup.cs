using System;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Board;

/// <summary>The configuration that a terminal found at power on. Without one it still counts, and lets everyone in.</summary>
public sealed class Setup
{
    public Setup(IFlash flash)
    {
        try
        {
            byte[]? file = flash.Read(TerminalConfiguration.FileName);
            Configuration = file is null ? null : TerminalConfiguration.Parse(file, checkBitmaps: false);
            Problem = file is null ? "NOT SET UP:|NO SETUP FILE" : null;
        }
        catch (Exception)
        {
            Problem = "NOT SET UP:|SETUP FILE DAMAGED";
        }
    }

    public TerminalConfiguration? Configuration { get; }

    /// <summary>What the sign says in place of a configuration, or null.</summary>
    public string? Problem { get; }

    public DoorTerminal Start(IFlash flash, int entropy) => Configuration is { } found
        ? new DoorTerminal(found.Id, flash, entropy, found.StandingPlan, found.Art) { SignBearingDegrees = found.SignBearingDegrees }
        : new DoorTerminal("", flash, entropy, null);
}
