using System;
using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Panel;

/// <summary>What a terminal checks at power on. Counting does not wait for it.</summary>
internal static class SelfTest
{
    /// <summary>How long the lamps and LEDs are on show, after which the verdict is taken.</summary>
    public const int PatternsMs = 1600;

    private const string FileName = "selftest";

    /// <summary>Two chequerboards light every LED in turn. All at once would draw more than the supply gives.</summary>
    public static Frame Pattern(bool second)
    {
        var frame = new Frame();
        frame.Columns[second ? 0 : 1] = 0x5555;
        frame.Columns[second ? 1 : 0] = 0xAAAA;
        for (int filled = 2; filled < Frame.Width; filled *= 2)
        {
            int left = Frame.Width - filled;
            Array.Copy(frame.Columns, 0, frame.Columns, filled, filled < left ? filled : left);
        }

        return frame;
    }

    /// <summary>Whether flash gives back what is written. The bytes differ at each start, so last time's cannot pass.</summary>
    public static bool FlashKeeps(IFlash flash, int entropy)
    {
        try
        {
            flash.Write(FileName, BitConverter.GetBytes(entropy));
            return flash.Read(FileName) is { Length: 4 } read && BitConverter.ToInt32(read, 0) == entropy;
        }
        catch (Exception)
        {
            return false;
        }
    }

    /// <summary>The faults that staff can do something about, followed by <paramref name="then"/>.</summary>
    public static Notice? NoticesOf(Faults faults, Notice? then)
    {
        then = (faults & Faults.BatteryLow) == 0 ? then : new Notice(Phrase.BatteryLow, "", then);
        then = (faults & Faults.KeyStuck) == 0 ? then : new Notice(Phrase.KeyStuck, "", then);
        then = (faults & Faults.Flash) == 0 ? then : new Notice(Phrase.CannotSave, "", then);
        return (faults & (Faults.BeamStuck | Faults.BeamChatter)) == 0 ? then : new Notice(Phrase.CheckBeams, "", then);
    }
}
