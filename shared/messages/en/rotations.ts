/** Designing rotations. */
export const rotations = {
  'design.title': 'Design a rotation',
  'design.lead':
    'Watchbill looks for rotations that meet the cover and keep your rules, also from the last week into the first. One crew starts in each week.',
  'design.weeks': 'Weeks (one for each crew)',
  'design.crewSize': 'People in a crew',
  'design.shifts': 'Shifts in the rotation',
  'design.start': 'Design',
  'design.working': 'Looking for rotations…',
  'design.people': 'It takes {needed} people. {count} in the team hold the licenses for all of these shifts.',
  'design.name': 'Proposal {number}',
  'design.ownName': 'Rotation of 1 week | Rotation of {count} weeks',
  'design.use': 'Use',
  'design.used':
    '“{name}” is now the pattern of 1 person, who has a start. | “{name}” is now the pattern of {count} people, and each has a start.',
  'design.known': 'Known, for {count} crews',
  'design.hours': 'Hours a week',
  'design.contract': 'contract: {hours}',
  'design.weekends': 'Free weekends',
  'design.ofWeeks': '{count} of {weeks}',
  'design.run': 'Most days in a row',
  'design.nights': 'Most nights in a row',
  'design.lone': 'Lone days, on or off',
  'design.law': 'The law’s rules',
  'design.musts': 'Your other musts',
  'design.shoulds': 'Shoulds',
  'design.kept': 'Kept',
  'design.broken': '{count} not kept',
  'design.leftOut':
    '1 rule has no meaning on a cycle. It still counts when the roster is made. | {count} rules have no meaning on a cycle. They still count when the roster is made.',
  'design.clash':
    'No rotation of 1 week exists. With this cover, these rules cannot all be kept: | No rotation of {count} weeks exists. With this cover, these rules cannot all be kept:',
  'design.tooFew':
    'No rotation of 1 week exists: the cover needs more crews, whatever the rules. | No rotation of {count} weeks exists: the cover needs more crews, whatever the rules.',
  'design.noneFound':
    'No rotation of 1 week was found, though one may exist. The closest breaks these rules: | No rotation of {count} weeks was found, though one may exist. The closest breaks these rules:',
  'design.noTime': 'No rotation was found in the time given, though one may exist.',
  'design.nearest': 'The nearest length found to work is 1 week. | The nearest length found to work is {count} weeks.',
  'design.tryNearest': 'Design it',
  'design.noCover': 'None of these shifts needs anyone in an ordinary week. Enter their cover first.',
  'design.needsWeeks': 'Give --weeks, from 1 to {limit}.',
  'design.partTime':
    '1 of those who would follow it works part-time, and would get as many duties as the others. Fewer weeks leave them out. | {count} of those who would follow it work part-time, and would get as many duties as the others. Fewer weeks leave them out.',
  'design.replaced': 'Switched off in its place: {names}.',
};
