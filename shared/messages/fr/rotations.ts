import type { rotations as english } from '../en/rotations.ts';

export const rotations: typeof english = {
  'design.title': 'Concevoir un roulement',
  'design.lead':
    'Watchbill cherche des roulements qui assurent la couverture et respectent vos règles, aussi de la dernière semaine à la première. Une équipe commence à chaque semaine.',
  'design.weeks': 'Semaines (une par équipe)',
  'design.crewSize': 'Personnes par équipe',
  'design.shifts': 'Postes du roulement',
  'design.start': 'Concevoir',
  'design.working': 'Recherche de roulements…',
  'design.people': 'Il faut {needed} personnes. {count} dans l’équipe ont les habilitations pour tous ces postes.',
  'design.name': 'Proposition {number}',
  'design.ownName': 'Roulement sur {count} semaine | Roulement sur {count} semaines',
  'design.use': 'Adopter',
  'design.used':
    '« {name} » est le roulement de {count} personne, avec son départ. | « {name} » est le roulement de {count} personnes, chacune avec son départ.',
  'design.known': 'Connu, pour {count} équipes',
  'design.hours': 'Heures par semaine',
  'design.contract': 'contrat : {hours}',
  'design.weekends': 'Week-ends libres',
  'design.ofWeeks': '{count} sur {weeks}',
  'design.run': 'Plus longue série, jours',
  'design.nights': 'Nuits de suite, au plus',
  'design.lone': 'Jours isolés, travail ou repos',
  'design.law': 'Règles de la loi',
  'design.musts': 'Vos autres obligations',
  'design.shoulds': 'Recommandations',
  'design.kept': 'Respectées',
  'design.broken': '{count} en défaut',
  'design.leftOut':
    '{count} règle n’a pas de sens sur un cycle. Elle compte toujours pour le planning. | {count} règles n’ont pas de sens sur un cycle. Elles comptent toujours pour le planning.',
  'design.clash':
    'Il n’existe aucun roulement sur {count} semaine. Avec cette couverture, ces règles ne peuvent pas toutes être respectées : | Il n’existe aucun roulement sur {count} semaines. Avec cette couverture, ces règles ne peuvent pas toutes être respectées :',
  'design.tooFew':
    'Il n’existe aucun roulement sur {count} semaine : la couverture demande plus d’équipes, quelles que soient les règles. | Il n’existe aucun roulement sur {count} semaines : la couverture demande plus d’équipes, quelles que soient les règles.',
  'design.noneFound':
    'Aucun roulement sur {count} semaine n’a été trouvé, mais il peut en exister. Le plus proche enfreint ces règles : | Aucun roulement sur {count} semaines n’a été trouvé, mais il peut en exister. Le plus proche enfreint ces règles :',
  'design.noTime': 'Aucun roulement n’a été trouvé dans le temps imparti, mais il peut en exister.',
  'design.nearest':
    'La durée la plus proche qui a abouti est de {count} semaine. | La durée la plus proche qui a abouti est de {count} semaines.',
  'design.tryNearest': 'Le concevoir',
  'design.noCover':
    'Aucun de ces postes ne demande quelqu’un une semaine ordinaire. Saisissez d’abord leur couverture.',
  'design.needsWeeks': 'Indiquez --weeks, de 1 à {limit}.',
  'design.partTime':
    '{count} personne concernée est à temps partiel, et aurait autant de services que les autres. Moins de semaines la laissent de côté. | {count} personnes concernées sont à temps partiel, et auraient autant de services que les autres. Moins de semaines les laissent de côté.',
  'design.replaced': 'Désactivé à sa place : {names}.',
};
