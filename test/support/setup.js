import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.WATCHBILL_TEST_SEED ?? 2027) });
