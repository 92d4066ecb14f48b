import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.WATCHBILL_TEST_SEED ?? 2027) });

// Started programs inherit it, whatever the developer's system speaks.
process.env.WATCHBILL_LANGUAGE = 'en';
