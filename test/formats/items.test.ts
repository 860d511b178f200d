import { describe, expect, it } from 'vitest';
import { parseMission } from '../../src/formats/read/stored-mission.js';
import { Source } from '../../src/formats/read/text/source.js';
import { brought, command, HOME, near, read, targetsIn, warningsIn, wpl, type Content, type Row } from './files.js';

const item = (id: number, lat: number, lon: number, altitude: number, frame = 3): Row => [
  ...[id, frame, 0, 0, 0, 0],
  ...[lat, lon, altitude],
];

/** What is flown, without where it stood in the file. */
async function flightIn(content: Content) {
  const { home, takeoff, landing } = await read(content);
  return { home, takeoff, landing, targets: await targetsIn(content) };
}

describe('a table of mission items', () => {
  it('is the mission that the same rows are in a .waypoints file', async () => {
    const rows = [item(22, 47, 8, 30), item(16, 47.004, 8, 100), item(16, 47.009, 8.008, 100)];
    const same = await flightIn(wpl(HOME, ...rows, item(201, 47.006, 8.008, 0), item(21, 47, 8.001, 0)));
    expect(same.targets).toHaveLength(2);
    expect(await flightIn(brought('command-column.csv'))).toEqual({ ...same, home: undefined });
  });

  it.each([
    'Command,Lat,Long,Alt,Frame\nHOME,47,8,430,Absolute\nTAKEOFF,0,0,30,Relative\nWAYPOINT,47.5,8.25,90,Relative\nRTL,,,,',
    'type;lat;lon;alt\nhome;47;8;430\ntake-off;;;30\n;47,5;8,25;90\nReturn to launch;;;',
    'cmd,frame,lat,lon,alt\n16,0,47,8,430\nMAV_CMD_NAV_TAKEOFF,3,0,0,30\n16,MAV_FRAME_GLOBAL_RELATIVE_ALT,47.5,8.25,90\n20,3,0,0,0',
    'seq,frame,command,param1,x,y,z\n0,0,16,0,470000000,80000000,430\n1,3,22,0,0,0,30\n2,3,16,0,475000000,82500000,90\n3,3,20,0,0,0,0',
  ])('may be %j', async (text) => {
    const same = wpl(HOME, item(22, 0, 0, 30), item(16, 47.5, 8.25, 90), item(20, 0, 0, 0));
    expect(await flightIn(text)).toEqual(await flightIn(same));
  });

  it('converts the heights and positions of the commands that have them, and nothing else', async () => {
    const text = 'command,p1,p2,zone,x,y,alt (ft)\n16,,,32T,424000,5205700,1000\n183,9,1900,,,,';
    expect(await targetsIn(text)).toMatchObject([
      { ...near(47.000458645, 8.00032439), altitude: 304.8, actions: [command([183, 3, 9, 1900])] },
    ]);
  });

  it('stays a table of targets if it has only waypoints, or words that are no commands', async () => {
    expect(await targetsIn('command,lat,lon,radius\n16,47,8,25')).toEqual([{ lat: 47, lon: 8, radius: 25 }]);
    expect(await warningsIn('action,lat,lon\nphoto,47,8')).toBe('Not used: "action".');
  });

  it('takes a first waypoint for home only if it is below the flight', async () => {
    const table = (first: number) => `command,frame,param1,lat,lon,alt\n16,0,0,47,8,${first}\n16,0,0,47.1,8,520`;
    expect(await read(table(430))).toMatchObject({ home: { altitude: 430 }, targets: [{ lat: 47.1 }] });
    expect(await targetsIn(table(520))).toHaveLength(2);
  });

  it('is refused if only some of its words are commands', async () => {
    await expect(read('action,lat,lon\nphoto,47,8\nland,47.1,8')).rejects.toThrow(/line 3: .*"land".*which rows/);
  });

  it('is planned before it is uploaded', async () => {
    await expect(parseMission(brought('command-column.csv'), new Source('input'))).rejects.toThrow('Plan its targets');
  });
});

describe("MAVROS's list of waypoints", () => {
  const list = brought('mavros.yaml').toString();
  const rows = [item(22, 47.001, 8, 30), item(16, 47.004, 8, 100), item(16, 47.009, 8.008, 100), item(21, 47, 8, 0)];

  it.each([
    ['as a file', list],
    ['as copied from a web page', list.replaceAll(' ', '\u00a0')],
    ['as echoed again and again', `${list}---\n${list.replace('current_seq: 0', 'current_seq: 2')}---\n`],
    [
      'as ROS 1 prints it',
      list.replaceAll('  - ', '  - \n    ').replaceAll('false', 'False').replaceAll('true', 'True'),
    ],
  ])('is a mission with its home, %s', async (_, text) => {
    expect(await flightIn(text)).toEqual(await flightIn(wpl(HOME, ...rows)));
    expect(await warningsIn(text)).not.toContain('Not used');
  });

  it("has no home if it is PX4's, and no value where MAVLink has none", async () => {
    const text = `waypoints:
- {frame: 6, command: 16, param1: 0, param4: .nan, x_lat: 47.5, y_long: 8.25, z_alt: 90}
- {frame: 2, command: 183, param1: 9, param2: 1900, x_lat: -2147483648.0, y_long: -2147483648.0, z_alt: .nan}`;
    const { home, targets } = await read(text);
    expect(home).toBeUndefined();
    expect(targets).toMatchObject([
      { lat: 47.5, altitude: 90, actions: [{ params: [9, 1900, 0, 0, null, null, null] }] },
    ]);
  });

  it('is refused if it was cut short, or changed while it was printed', async () => {
    await expect(read(`${list}  - '...'\n`)).rejects.toThrow('--full-length');
    await expect(read(`${list}---\n${list.replace('47.004', '47.005')}`)).rejects.toThrow('--once');
  });
});

describe('an INAV mission', () => {
  const mission = (...items: string[]) =>
    `<mission>\n<mwp home-x="8" home-y="47"/>\n${items.map((body, i) => `<missionitem no="${i + 1}" ${body}/>\n`).join('')}</mission>`;
  const WAYPOINT = 'action="WAYPOINT" lat="47.5" lon="8.25" alt="600"';

  it('has its waypoints in metres above home', async () => {
    const { targets, warnings } = await read(brought('inav.mission'));
    expect(targets).toMatchObject([{ lat: 47.005, lon: 8, altitude: 80, altitudeFrame: 'home' }, { lat: 47.012 }, {}]);
    expect(warnings).toBeUndefined();
  });

  it('has a home, heights above sea level, holds and a return', async () => {
    const hold = 'action="PH_TIME" lat="47.6" lon="8" alt="50" parameter1="45"';
    expect(await read(mission(`${WAYPOINT} parameter3="1"`, hold, 'action="RTH" flag="165"'))).toMatchObject({
      home: { lat: 47, lon: 8 },
      targets: [{ altitude: 600, altitudeFrame: 'sea' }, { hold: command([19, 3, 45, 0, 0, 0, 47.6, 8, 50]) }],
      landing: [{ command: 20 }],
    });
  });

  it('lands on the ground, and not at the height of its arrival', async () => {
    const { landing } = await read(mission(WAYPOINT, 'action="LAND" lat="47.1" lon="8" alt="60" parameter2="-12"'));
    expect(landing?.at(-1)).toEqual(command(item(21, 47.1, 8, -12)));
  });

  it('puts a fly-by of home at home, whatever position it has', async () => {
    expect(await targetsIn(mission(`${WAYPOINT} flag="72"`))).toMatchObject([{ lat: 47, lon: 8 }]);
  });

  it('may be in capitals', async () => {
    const text = '<MISSION><MISSIONITEM NO="1" ACTION="WAYPOINT" LAT="47,5" LON="8,25" ALT="80"/></MISSION>';
    expect(await targetsIn(text)).toMatchObject([{ lat: 47.5, lon: 8.25, altitude: 80 }]);
  });

  it('says what it leaves out', async () => {
    const text = mission(`${WAYPOINT} parameter1="1500" parameter3="2"`, 'action="SET_POI" lat="47" lon="8"');
    expect(await warningsIn(text)).toMatch(/speed.*user actions.*Line 4: SET_POI/s);
  });

  it('is refused with a second mission, or an unknown action', async () => {
    await expect(read(mission(`${WAYPOINT} flag="165"`, WAYPOINT))).rejects.toThrow('line 4: a second INAV mission');
    await expect(read(mission('action="FLIP"'))).rejects.toThrow('line 3: the action "FLIP"');
  });
});
