using System;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Terminal.Flash;
using ShelterNet.Terminal.Signs;

namespace ShelterNet.Terminal.Board;

/// <summary>The configuration that a terminal found at power on. Without one it still counts, and lets everyone in.</summary>
public sealed class Setup
{
    public Setup(IFlash flash)
    {
        try
        {
            byte[]? file = flash.Read(TerminalConfiguration.FileName);
            Configuration = file is null ? null : TerminalConfiguration.Parse(file, lazily: true);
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

    public DoorTerminal Start(IFlash flash, int entropy)
    {
        DoorTerminal terminal = StartSoon(flash, entropy);
        terminal.LoadArt();
        return terminal;
    }

    /// <summary>Leaves the bitmaps in flash, which are most of its files, to be read one at each tick.</summary>
    internal DoorTerminal StartSoon(IFlash flash, int entropy)
    {
        TerminalConfiguration found = Configuration ?? new TerminalConfiguration();
        return new DoorTerminal(found.Id, flash, entropy, found.StandingPlan, new ArtCache(flash, found.Art))
        {
            SignBearingDegrees = found.SignBearingDegrees,
        };
    }
}
